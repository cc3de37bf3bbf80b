% Towers of Hanoi, in which no disk moves twice in a row and the smallest moves at every other step.

#const disks = 7.

#program always.
peg(a;b;c). disk(1..disks).

#program initial.
on(D,a) :- disk(D).

#program dynamic.
1 { move(D,P) : disk(D), peg(P) } 1.
moved(D) :- move(D,P).
on(D,P)  :- move(D,P).
on(D,P)  :- 'on(D,P), not moved(D).
under(D,P) :- 'on(E,P), disk(D), E < D.
:- moved(D), 'on(D,P), under(D,P).
:- move(D,P), under(D,P).
:- move(D,P), 'on(D,P).
:- disk(D), &tel{ moved(D) <; moved(D) }.
:- not &tel{ moved(1) | < moved(1) }.

#program final.
:- disk(D), not on(D,c).

#defined move/2. #defined on/2.
#show move/2.
