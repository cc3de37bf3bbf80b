% Reads an instance in asprilo's format. Both encodings include this file.

node(N)    :- init(object(node,_), value(at,N)).
highway(N) :- init(object(highway,_), value(at,N)).
station(N) :- init(object(pickingStation,_), value(at,N)).
robot(R)   :- init(object(robot,R), value(at,_)).
shelf(S)   :- init(object(shelf,S), value(at,_)).

up((0,-1)). down((0,1)). left((-1,0)). right((1,0)).
direction(D) :- up(D).   direction(D) :- down(D).
direction(D) :- left(D). direction(D) :- right(D).

neighbour((X,Y), (DX,DY), (X+DX,Y+DY)) :- node((X,Y)), direction((DX,DY)), node((X+DX,Y+DY)).

destination(O,N) :- init(object(order,O), value(pickingStation,I)), init(object(pickingStation,I), value(at,N)).

% A delivery is (Order, Product, Units, Shelf).
delivery(O,P,U,shelf(S)) :-
    init(object(order,O), value(line,(P,Ordered))), init(object(product,P), value(on,(S,Stocked))),
    U = 1..Ordered, U <= Stocked.

at(robot(R),N,0)        :- init(object(robot,R), value(at,N)).
at(shelf(S),N,0)        :- init(object(shelf,S), value(at,N)).
ordered(O,P,U,0)        :- init(object(order,O), value(line,(P,U))).
stocked(shelf(S),P,U,0) :- init(object(product,P), value(on,(S,U))).

#defined init/2.
#defined loaded/2.
#defined occurs/3.
#show init/2.
#show occurs/3.
