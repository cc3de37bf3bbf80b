% A job shop that works in rounds: each machine runs at most one operation, and the round lasts as long as the longest.
% Times are known to a thousandth of a minute, and are rounded to 1/unit minutes.

#const jobs = 6.
#const machines = 3.
#const unit = 1.

goal(1..jobs).

% A job visits each machine once, for 15 to 65 minutes.
operation(J,K,(J + K * (1 + J \ 2)) \ machines) :- goal(J), K = 1..machines.
needs(J,K,((15000 + (J * J * 19319 + K * J * 27137 + K * 5771) \ 50000) * unit + 500) / 1000) :- operation(J,K,_).

due(J,(180 + 35 * J) * unit) :- goal(J).
opens(2,150 * unit).

{ run(J,K,T) : T = 1..horizon } = 1 :- operation(J,K,_).
finished(J,K,T) :- run(J,K,T).
finished(J,K,T+1) :- finished(J,K,T), T < horizon.
:- run(J,K,T), K > 1, not finished(J,K-1,T-1).
:- operation(_,_,M), T = 1..horizon, 2 { run(J,K,T) : operation(J,K,M) }.
:- T = 1..horizon, not run(_,_,T).

duration(D,T) :- run(J,K,T), needs(J,K,D).
done(J,T) :- run(J,machines,T).

longest(D,T) :- duration(D,T), #false : duration(E,T), E > D.
#minimize{ D,T : longest(D,T) }.
#show run/3.
