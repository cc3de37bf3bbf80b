% Towers of Hanoi in clingo's incmode: one solver grows a step at a time.
% Run: delingo solve hanoi.lp -c disks=4

#include <incmode>.
#const disks = 3.

peg(a;b;c). disk(1..disks).
on(D,a,0) :- disk(D).

#program step(t).
{ move(D,P,t) : disk(D), peg(P) } = 1.
moved(D,t) :- move(D,P,t).
on(D,P,t)  :- move(D,P,t).
on(D,P,t)  :- on(D,P,t-1), not moved(D,t).

% Only a top disk moves, and never onto a smaller one or its own peg.
:- moved(D,t), on(D,P,t-1), on(Smaller,P,t-1), Smaller < D.
:- move(D,P,t), on(Other,P,t-1), Other <= D.

#program base.
% A formula speaks of the whole trace, so it is written once, in base.
% The goal: at the end, every disk is on the last peg.
:- disk(D), not &del{ * &t .>* &final -> on(D,c) }.

% Advice that leaves the solver no choice: the smallest disk makes every other move.
:- not &del{ &t ;; * (&t ^ 2) .>* moved(1) }.

#defined move/3.
#show move/3.
