% Each request is made, and each time it is made a response follows.

#const pairs = 200.

:- I = 1..pairs, not &del{ * &t .>? request(I) }.
:- I = 1..pairs, not &del{ * &t .>* ? request(I) .>* &t ;; * &t .>? response(I) }.
