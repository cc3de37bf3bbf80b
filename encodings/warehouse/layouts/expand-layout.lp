% Turns a short description of a layout into an instance in asprilo's format.
% Every node that has no purpose of its own is a highway.

cell((X,Y), (Y-1)*Width+X) :- grid(Width,Height), X = 1..Width, Y = 1..Height.
reserved(N) :- storage(N).
reserved(N) :- station_at(_,N).
reserved(N) :- robot_at(_,N).

init(object(node,I), value(at,N))           :- cell(N,I).
init(object(highway,I), value(at,N))        :- cell(N,I), not reserved(N).
init(object(pickingStation,I), value(at,N)) :- station_at(I,N).
init(object(robot,I), value(at,N))          :- robot_at(I,N).
init(object(shelf,I), value(at,N))          :- shelf_at(I,N).

% request(Order, Product, Shelf, Station): one unit, which only that shelf has.
init(object(order,O), value(line,(P,1)))       :- request(O,P,_,_).
init(object(order,O), value(pickingStation,I)) :- request(O,_,_,I).
init(object(product,P), value(on,(S,1)))       :- request(_,P,S,_).
