% Three robots carry six crates about a floor of 6 by 6 cells. Each does one thing in a step.
#const size = 6.
robot(1..3). crate(1..6).
cell((1..size,1..size)).
beside((X,Y),(U,V)) :- cell((X,Y)), cell((U,V)), |X-U| + |Y-V| = 1.
at(R,(R,1),0) :- robot(R).
lies(K,((K-1)\size+1,size-K\2),0) :- crate(K).

#program step(t).
{ go(R,D,t) : at(R,C,t-1), beside(C,D) ;
  pick(R,K,t) : at(R,C,t-1), lies(K,C,t-1), not loaded(R,t-1) ;
  put(R,K,t) : holds(R,K,t-1) } 1 :- robot(R).

at(R,D,t) :- go(R,D,t).
at(R,C,t) :- at(R,C,t-1), not go(R,_,t).
holds(R,K,t) :- pick(R,K,t).
holds(R,K,t) :- holds(R,K,t-1), not put(R,K,t).
loaded(R,t) :- holds(R,_,t).
lies(K,C,t) :- put(R,K,t), at(R,C,t-1).
lies(K,C,t) :- lies(K,C,t-1), not pick(_,K,t).

:- cell(C), 2 { at(R,C,t) }.
:- cell(C), 2 { lies(K,C,t) }.
