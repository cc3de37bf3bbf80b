% Robots choose moves, and their cells follow. This is for the constant horizon.

#include "floor.lp".

time(1..horizon).
at(R,C,0) :- start(R,C).

{ move(R,D,T) : direction(D) } 1 :- robot(R), time(T).
moved(R,T) :- move(R,D,T).
at(R,N,T) :- at(R,C,T-1), move(R,D,T), next(C,D,N).
at(R,C,T) :- at(R,C,T-1), not moved(R,T), time(T).
:- at(R,C,T-1), move(R,D,T), not next(C,D,_).
:- cell(C), time(T), 2 { at(R,C,T) : robot(R) }.

#show move/3.
