% A parcel is loaded at most once, and stays at its goal.

#program step(t).
loaded(P,t) :- occurs(load(P,_,_),t).

#program base.
:- parcel(P), not &tel{ >* (loaded(P) -> >: >* ~ loaded(P)) }.
:- goal(F), not &tel{ >* (holds(F) -> >* holds(F)) }.
