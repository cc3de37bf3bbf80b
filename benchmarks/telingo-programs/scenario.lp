% A walk of 200 steps on a grid, stated as one formula in a head. The rules work out where it leads.

#program always.
way(east,1,0; west,-1,0; north,0,1; south,0,-1).
visited(X,Y) :- at(X,Y).
cell(0..5,0..5).
:- not at(_,_).

#program dynamic.
1 { go(D) : way(D,_,_) } 1.
at(X+DX,Y+DY) :- 'at(X,Y), go(D), way(D,DX,DY), cell(X+DX,Y+DY).
visited(X,Y) :- 'visited(X,Y).

#program initial.
at(0,0).
&tel{ &true
    ;> go(north) ;> go(east) ;> go(south) ;> go(east) ;> go(west) ;> go(west) ;> go(north) ;> go(east)
    ;> go(west) ;> go(east) ;> go(west) ;> go(east) ;> go(west) ;> go(south) ;> go(north) ;> go(east)
    ;> go(south) ;> go(east) ;> go(east) ;> go(east) ;> go(east) ;> go(west) ;> go(north) ;> go(west)
    ;> go(east) ;> go(north) ;> go(west) ;> go(west) ;> go(north) ;> go(south) ;> go(north) ;> go(north)
    ;> go(west) ;> go(south) ;> go(east) ;> go(west) ;> go(east) ;> go(north) ;> go(south) ;> go(east)
    ;> go(south) ;> go(west) ;> go(north) ;> go(south) ;> go(south) ;> go(west) ;> go(west) ;> go(east)
    ;> go(west) ;> go(north) ;> go(north) ;> go(south) ;> go(south) ;> go(east) ;> go(west) ;> go(east)
    ;> go(north) ;> go(west) ;> go(south) ;> go(east) ;> go(west) ;> go(east) ;> go(south) ;> go(west)
    ;> go(north) ;> go(north) ;> go(north) ;> go(east) ;> go(north) ;> go(north) ;> go(west) ;> go(south)
    ;> go(south) ;> go(south) ;> go(east) ;> go(west) ;> go(north) ;> go(north) ;> go(east) ;> go(west)
    ;> go(south) ;> go(north) ;> go(south) ;> go(south) ;> go(east) ;> go(south) ;> go(west) ;> go(east)
    ;> go(north) ;> go(north) ;> go(north) ;> go(east) ;> go(south) ;> go(east) ;> go(east) ;> go(east)
    ;> go(west) ;> go(east) ;> go(south) ;> go(north) ;> go(south) ;> go(north) ;> go(south) ;> go(south)
    ;> go(north) ;> go(north) ;> go(south) ;> go(north) ;> go(south) ;> go(south) ;> go(west) ;> go(south)
    ;> go(west) ;> go(west) ;> go(east) ;> go(east) ;> go(west) ;> go(west) ;> go(north) ;> go(south)
    ;> go(east) ;> go(north) ;> go(west) ;> go(east) ;> go(north) ;> go(east) ;> go(west) ;> go(north)
    ;> go(east) ;> go(north) ;> go(west) ;> go(west) ;> go(north) ;> go(west) ;> go(east) ;> go(west)
    ;> go(south) ;> go(west) ;> go(east) ;> go(south) ;> go(north) ;> go(north) ;> go(east) ;> go(south)
    ;> go(east) ;> go(east) ;> go(south) ;> go(south) ;> go(north) ;> go(west) ;> go(south) ;> go(north)
    ;> go(east) ;> go(east) ;> go(north) ;> go(west) ;> go(north) ;> go(east) ;> go(west) ;> go(south)
    ;> go(east) ;> go(north) ;> go(west) ;> go(west) ;> go(east) ;> go(west) ;> go(south) ;> go(west)
    ;> go(east) ;> go(south) ;> go(west) ;> go(south) ;> go(east) ;> go(north) ;> go(north) ;> go(south)
    ;> go(north) ;> go(south) ;> go(west) ;> go(north) ;> go(south) ;> go(east) ;> go(west) ;> go(south)
    ;> go(west) ;> go(north) ;> go(east) ;> go(east) ;> go(east) ;> go(north) ;> go(north) ;> go(south)
    ;> go(south) ;> go(south) ;> go(south) ;> go(south) ;> go(east) ;> go(north) ;> go(west) ;> go(north) }.

#show at/2.
