% The paper's second constraint: a robot makes whole trips, then waits to the end.

:- robot(I), R = robot(I), not &del{
       * ( * (&t ;; ? move(R)) ;; &t ;; ? pickup(R) ;;
           * (&t ;; ? move(R)) ;; &t ;; ? deliver(R) ;; ? waits(R) ;;
           * (&t ;; ? move(R)) ;; &t ;; ? putdown(R) ) ;;
       * (&t ;; ? waits(R))
       .>? &t .>* &false }.
