% windows.lp for plain clingo, with the clock as a fluent. Only sums of
% durations are ground as its values, and none past the last deadline.

last(L) :- L = #max{ D : due(_,D) }.

takes(D,T) :- duration(D,T), #false : duration(E,T), E > D.

clock(0,0).
clock(C+D,T) :- clock(C,T-1), takes(D,T), last(L), C+D <= L.

by(D,T) :- due(_,D), clock(C,T), C <= D.
before(D,T) :- opens(_,D), clock(C,T), C < D.

met(G) :- due(G,D), done(G,T), by(D,T).
:- due(G,_), not met(G).
:- opens(G,D), done(G,T), before(D,T).
