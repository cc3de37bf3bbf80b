% Control knowledge for the ASP competition's Nomystery.
#program step(t).
loaded(P,t) :- load(P,_,_,t).
misplaced(t) :- unload(P,_,L,t), not goal(P,L).

#program base.
% A package is loaded at most once, and unloaded only at its goal.
:- not &tel{ >* (loaded(P) -> >: >* ~ loaded(P)) }, package(P).
:- not &tel{ >* ~ misplaced }.
