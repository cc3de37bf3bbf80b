% Robots choose their cells, each next to the one before. This is for incmode.

#include "floor.lp".

near(C,C) :- cell(C).
near(C,N) :- next(C,_,N).
at(R,C,0) :- start(R,C).

#program step(t).
1 { at(R,N,t) : near(C,N) } 1 :- at(R,C,t-1).
:- cell(C), 2 { at(R,C,t) : robot(R) }.

#show at/3.
