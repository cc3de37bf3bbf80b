% As serve-and-release.lp, but the wait for a serve starts one step after the request.

:- job(J), not &del{
       * &t .>* ? request(J) .>*
       &t ;; * (? idle(J) ;; &t) ;; ? serve(J) ;; &t ;; * (? idle(J) ;; &t) .>? release(J) }.
