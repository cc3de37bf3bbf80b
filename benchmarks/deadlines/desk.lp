% Jobs share a desk that serves a few of them at a time. The rules set no deadline.

#const jobs = 100.
#const period = 60.
#const margin = 50.
#const capacity = 3.

job(1..jobs).
time(0..horizon).

% A job is requested once a period, each at its own offset, but not close to the end.
request(J,T) :- job(J), time(T), T \ period = J \ period, T <= horizon - margin.

{ serve(J,T) : job(J) } capacity :- time(T).

#show serve/2.
