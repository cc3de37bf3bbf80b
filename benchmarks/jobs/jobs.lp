% Many jobs over a long trace. The rules let a job do anything; serve-and-release.lp orders its steps.

#const jobs = 300.
#const period = 40.
#const margin = 20.

job(1..jobs).
time(0..horizon).

% A job is requested once a period, each at its own offset, but not close to the end.
request(J,T) :- job(J), time(T), T \ period = J \ period, T <= horizon - margin.

1 { serve(J,T); release(J,T); idle(J,T) } 1 :- job(J), time(T).
:- request(J,T), not idle(J,T).

#show serve/2.
#show release/2.
