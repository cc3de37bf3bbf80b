% The jobs of jobs.lp, spelt another way: a job is idle unless it is served or released.

#const jobs = 300.
#const period = 40.
#const margin = 20.

job(1..jobs).
time(0..horizon).

request(J,T) :- job(J), time(T), T \ period = J \ period, T <= horizon - margin.

{ serve(J,T) }   :- job(J), time(T).
{ release(J,T) } :- job(J), time(T).
:- serve(J,T), release(J,T).
idle(J,T) :- job(J), time(T), not serve(J,T), not release(J,T).

#show serve/2.
#show release/2.
