% The warehouse of fixed.lp, one step at a time.

#include <incmode>.
#include "warehouse-instance.lp".

#program step(t).

% A robot does one thing at a time, or waits.
{ move(robot(R),D,t) : direction(D); pickup(robot(R),shelf(S),t) : shelf(S); putdown(robot(R),t) } 1 :- robot(R).

move(R,t)   :- move(R,D,t).
pickup(R,t) :- pickup(R,S,t).
waits(robot(R),t) :- robot(R), not move(robot(R),t), not pickup(robot(R),t), not putdown(robot(R),t).

% Moving.
at(robot(R),M,t) :- at(robot(R),N,t-1), move(robot(R),D,t), neighbour(N,D,M).
at(robot(R),N,t) :- at(robot(R),N,t-1), not move(robot(R),t).
:- move(R,D,t), at(R,N,t-1), not neighbour(N,D,_).
:- robot(R), #count{ N : at(robot(R),N,t) } != 1.

% Carrying.
carries(R,S,t) :- pickup(R,S,t).
carries(R,S,t) :- carries(R,S,t-1), not putdown(R,t).
loaded(R,t)    :- carries(R,S,t).
lifted(S,t)    :- carries(R,S,t).
:- pickup(R,S,t), at(R,N,t-1), not at(S,N,t-1).
:- pickup(R,t), loaded(R,t-1).
:- pickup(R,S,t), lifted(S,t-1).
:- putdown(R,t), not loaded(R,t-1).

at(S,N,t)        :- carries(R,S,t), at(R,N,t).
at(shelf(S),N,t) :- at(shelf(S),N,t-1), not lifted(shelf(S),t).
:- shelf(S), #count{ N : at(shelf(S),N,t) } != 1.

% Collisions.
:- node(N), #count{ R : at(robot(R),N,t) } > 1.
:- node(N), #count{ S : at(shelf(S),N,t) } > 1.
crosses(N,M,t) :- at(R,N,t-1), move(R,D,t), neighbour(N,D,M).
:- crosses(N,M,t), crosses(M,N,t), N < M.

% Highways stay clear.
:- waits(R,t), at(R,N,t), highway(N).
:- at(shelf(S),N,t), highway(N), not lifted(shelf(S),t).

% Delivering.
{ hand(O,P,U,S,t) : delivery(O,P,U,S) } 1.
deliver(R,S,t) :- hand(O,P,U,S,t), carries(R,S,t-1).
deliver(R,t)   :- deliver(R,S,t).
:- hand(O,P,U,S,t), not lifted(S,t-1).
:- hand(O,P,U,S,t), destination(O,N), not at(S,N,t-1).
:- hand(O,P,U,S,t), not destination(O,_).
:- deliver(R,t), not waits(R,t).
:- hand(O,P,U,S,t), ordered(O,P,V,t-1), V < U.
:- hand(O,P,U,S,t), stocked(S,P,V,t-1), V < U.

served(O,P,t) :- hand(O,P,U,S,t).
drawn(S,P,t)  :- hand(O,P,U,S,t).
ordered(O,P,V-U,t) :- ordered(O,P,V,t-1), hand(O,P,U,S,t), U <= V.
ordered(O,P,V,t)   :- ordered(O,P,V,t-1), not served(O,P,t).
stocked(S,P,V-U,t) :- stocked(S,P,V,t-1), hand(O,P,U,S,t), U <= V.
stocked(S,P,V,t)   :- stocked(S,P,V,t-1), not drawn(S,P,t).

% The plan in asprilo's format.
occurs(object(robot,R), action(move,D), t)           :- move(robot(R),D,t).
occurs(object(robot,R), action(pickup,()), t)        :- pickup(robot(R),t).
occurs(object(robot,R), action(putdown,()), t)       :- putdown(robot(R),t).
occurs(object(robot,R), action(deliver,(O,P,U)), t)  :- deliver(robot(R),S,t), hand(O,P,U,S,t).

#program check(t).

% At the end every order is complete, and nothing is carried or on a picking station.
:- ordered(O,P,_,0), not ordered(O,P,0,t), query(t).
:- loaded(R,t), query(t).
:- at(X,N,t), station(N), query(t).
