% Control knowledge for the ASP competition's Sokoban.
#program base.
opposite(dir_left,dir_right; dir_right,dir_left; dir_up,dir_down; dir_down,dir_up).
between(X) :- movedir(X,_,D), movedir(X,_,E), opposite(D,E).
corner(X) :- isnongoal(X), not between(X).

#program step(t).
walks(D,t) :- move(_,_,_,D,t).
busy(t) :- walks(_,t).
busy(t) :- pushtogoal(_,_,_,_,_,_,t).
busy(t) :- pushtonongoal(_,_,_,_,_,_,t).
cornered(t) :- at(S,X,t), stone(S), corner(X).

#program base.
% The player never walks straight back.
:- not &tel{ >* (walks(D) -> >: ~ walks(E)) }, opposite(D,E).
% No stone enters a corner that is no goal.
:- not &tel{ >* ~ cornered }.
% Idle steps come last.
:- not &tel{ >: >* (~ busy -> >* ~ busy) }.
