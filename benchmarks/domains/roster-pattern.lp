% Each nurse's days off are followed by a block of work and a further day off,
% unless the roster ends first. A block is two or three early shifts and then
% one or two late ones, or one or two late shifts and then two nights.
% Everybody has a day off near the start.

:- nurse(N), not &del{ * &t .>* ? off(N) ;; &t .>*
       ( ? off(N)
       + (? works(N,early) ;; &t ;; ? works(N,early) ;; &t ;; (? &true + (? works(N,early) ;; &t)) ;;
          ? works(N,late) ;; &t ;; (? &true + (? works(N,late) ;; &t)) ;; ? off(N))
       + (? works(N,late) ;; &t ;; (? &true + (? works(N,late) ;; &t)) ;;
          ? works(N,night) ;; &t ;; ? works(N,night) ;; &t ;; ? off(N))
       + ? ending )
       .>? &true }.
:- nurse(N), not &del{ * (? starting ;; &t) .>? off(N) }.
