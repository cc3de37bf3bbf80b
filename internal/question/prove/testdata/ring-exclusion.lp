:- &tel{ >? (inside(A) & inside(B)) }, station(A), station(B), A < B.
