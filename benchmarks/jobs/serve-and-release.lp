% After every request come idle steps, a serve, idle steps and a release.

:- job(J), not &del{
       * &t .>* ? request(J) .>*
       * (? idle(J) ;; &t) ;; ? serve(J) ;; &t ;; * (? idle(J) ;; &t) .>? release(J) }.
