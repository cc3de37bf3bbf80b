% The warehouse (asprilo's domain A, with highways) for the constant horizon.
% An action at T leads from state T-1 to state T.

#include "warehouse-instance.lp".

time(1..horizon).

% A robot does one thing at a time, or waits.
{ move(robot(R),D,T) : direction(D); pickup(robot(R),shelf(S),T) : shelf(S); putdown(robot(R),T) } 1 :- robot(R), time(T).

move(R,T)   :- move(R,D,T).
pickup(R,T) :- pickup(R,S,T).
waits(robot(R),T) :- robot(R), time(T), not move(robot(R),T), not pickup(robot(R),T), not putdown(robot(R),T).

% Moving.
at(robot(R),M,T) :- at(robot(R),N,T-1), move(robot(R),D,T), neighbour(N,D,M).
at(robot(R),N,T) :- at(robot(R),N,T-1), not move(robot(R),T), time(T).
:- move(R,D,T), at(R,N,T-1), not neighbour(N,D,_).
:- robot(R), time(T), #count{ N : at(robot(R),N,T) } != 1.

% Carrying.
carries(R,S,T) :- pickup(R,S,T).
carries(R,S,T) :- carries(R,S,T-1), not putdown(R,T), time(T).
loaded(R,T)    :- carries(R,S,T).
lifted(S,T)    :- carries(R,S,T).
:- pickup(R,S,T), at(R,N,T-1), not at(S,N,T-1).
:- pickup(R,T), loaded(R,T-1).
:- pickup(R,S,T), lifted(S,T-1).
:- putdown(R,T), not loaded(R,T-1).

at(S,N,T)        :- carries(R,S,T), at(R,N,T).
at(shelf(S),N,T) :- at(shelf(S),N,T-1), not lifted(shelf(S),T), time(T).
:- shelf(S), time(T), #count{ N : at(shelf(S),N,T) } != 1.

% Collisions.
:- node(N), time(T), #count{ R : at(robot(R),N,T) } > 1.
:- node(N), time(T), #count{ S : at(shelf(S),N,T) } > 1.
crosses(N,M,T) :- at(R,N,T-1), move(R,D,T), neighbour(N,D,M).
:- crosses(N,M,T), crosses(M,N,T), N < M.

% Highways stay clear.
:- waits(R,T), at(R,N,T), highway(N).
:- at(shelf(S),N,T), highway(N), not lifted(shelf(S),T).

% Delivering.
{ hand(O,P,U,S,T) : delivery(O,P,U,S) } 1 :- time(T).
deliver(R,S,T) :- hand(O,P,U,S,T), carries(R,S,T-1).
deliver(R,T)   :- deliver(R,S,T).
:- hand(O,P,U,S,T), not lifted(S,T-1).
:- hand(O,P,U,S,T), destination(O,N), not at(S,N,T-1).
:- hand(O,P,U,S,T), not destination(O,_).
:- deliver(R,T), not waits(R,T).
:- hand(O,P,U,S,T), ordered(O,P,V,T-1), V < U.
:- hand(O,P,U,S,T), stocked(S,P,V,T-1), V < U.

served(O,P,T) :- hand(O,P,U,S,T).
drawn(S,P,T)  :- hand(O,P,U,S,T).
ordered(O,P,V-U,T) :- ordered(O,P,V,T-1), hand(O,P,U,S,T), U <= V.
ordered(O,P,V,T)   :- ordered(O,P,V,T-1), not served(O,P,T), time(T).
stocked(S,P,V-U,T) :- stocked(S,P,V,T-1), hand(O,P,U,S,T), U <= V.
stocked(S,P,V,T)   :- stocked(S,P,V,T-1), not drawn(S,P,T), time(T).

% The plan in asprilo's format.
occurs(object(robot,R), action(move,D), T)           :- move(robot(R),D,T).
occurs(object(robot,R), action(pickup,()), T)        :- pickup(robot(R),T).
occurs(object(robot,R), action(putdown,()), T)       :- putdown(robot(R),T).
occurs(object(robot,R), action(deliver,(O,P,U)), T)  :- deliver(robot(R),S,T), hand(O,P,U,S,T).

% At the end every order is complete, and nothing is carried or on a picking station.
:- ordered(O,P,_,0), not ordered(O,P,0,horizon).
:- loaded(R,horizon).
:- at(X,N,horizon), station(N).
