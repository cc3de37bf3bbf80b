% The paper's third constraint: as the second, but a robot may wait before a
% trip, and each leg goes first sideways in one direction and then up, or down
% on the way back.

:- robot(I), R = robot(I), up(N), down(S), left(W), right(E), not &del{
       * ( * (&t ;; ? waits(R)) ;;
           (* (&t ;; ? move(R,E)) + * (&t ;; ? move(R,W))) ;; * (&t ;; ? move(R,N)) ;; &t ;; ? pickup(R) ;;
           (* (&t ;; ? move(R,E)) + * (&t ;; ? move(R,W))) ;; * (&t ;; ? move(R,N)) ;; &t ;; ? deliver(R) ;; ? waits(R) ;;
           (* (&t ;; ? move(R,E)) + * (&t ;; ? move(R,W))) ;; * (&t ;; ? move(R,S)) ;; &t ;; ? putdown(R) ) ;;
       * (&t ;; ? waits(R))
       .>? &t .>* &false }.
