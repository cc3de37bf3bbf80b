% A square floor with walls, on which robots start and have places to visit.

#const size = 14.
#const robots = 3.
#const stops = 4.

% Every fourth column is a wall with a door in every fifth row.
wall((X,Y)) :- X = 1..size, Y = 1..size, X \ 4 = 0, (Y + X / 2) \ 5 != 0.
cell((X,Y)) :- X = 1..size, Y = 1..size, not wall((X,Y)).
direction((1,0); (-1,0); (0,1); (0,-1)).
next((X,Y),(DX,DY),(X+DX,Y+DY)) :- cell((X,Y)), direction((DX,DY)), cell((X+DX,Y+DY)).

robot(1..robots).
start(R,(1,2*R)) :- robot(R).
% The stops are spread over the floor, in odd columns, which have no walls.
stop(R,K,(((3*R + 4*K*K + K*R) \ (size/2)) * 2 + 1, (5*R + 9*K + K*K*R) \ size + 1)) :- robot(R), K = 1..stops.
