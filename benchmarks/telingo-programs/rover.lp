% A rover on a grid photographs the corners in order. After each photo it must
% return to the base to send it before it takes the next.

#const size = 11.

#program initial.
cell((1..size,1..size)).
base((size/2+1,size/2+1)).
target(1,(1,1); 2,(size,size); 3,(1,size); 4,(size,1)).
step((0,1); (0,-1); (1,0); (-1,0)).
next((X,Y),(DX,DY),(X+DX,Y+DY)) :- cell((X,Y)), step((DX,DY)), cell((X+DX,Y+DY)).
at(N) :- base(N).
:- target(I,_), not &tel{ >? photo(I) }.

#program dynamic.
1 { go(D) : _step(D); photo(I) : _target(I,_); send } 1.
going :- go(D).
at(M) :- 'at(N), go(D), _next(N,D,M).
at(N) :- 'at(N), not going.
:- not 1 { at(N) } 1.
:- photo(I), _target(I,N), not at(N).
:- send, _base(N), not at(N).

shot :- photo(I).
:- photo(I), I > 1, not &tel{ <? photo(I-1) }.
:- shot, not &tel{ > (~ shot >? send) }.

#defined go/1. #defined photo/1. #defined send/0.
#show go/1. #show photo/1. #show send/0.
