% The paper's first constraint: after picking up a shelf, a robot only moves or
% waits until it delivers from that shelf.

:- robot(I), R = robot(I), shelf(J), S = shelf(J),
   not &del{ * &t .>* ? pickup(R,S) .>* * (&t ;; (? move(R) + ? waits(R))) ;; ? deliver(R,S) .>? &true }.
