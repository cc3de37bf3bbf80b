% A sliding puzzle of 3 by 3 places, which are numbered row by row. The tile 0 is the gap.
place(0..8).
beside(P,Q) :- place(P), place(Q), |P/3-Q/3| + |P\3-Q\3| = 1.
on(4,0,0). on(1,1,0). on(7,2,0).
on(8,3,0). on(0,4,0). on(2,5,0).
on(6,6,0). on(3,7,0). on(5,8,0).

#program step(t).
1 { slide(Q,t) : beside(P,Q) } 1 :- on(0,P,t-1).
on(0,Q,t) :- slide(Q,t).
on(N,P,t) :- slide(Q,t), on(N,Q,t-1), on(0,P,t-1), beside(P,Q), N > 0.
on(N,P,t) :- on(N,P,t-1), not slide(P,t), N > 0.

#program check(t).
sorted(t) :- on(P+1,P,t) : P = 0..7.

#show slide/2.
