% A ferry takes a wolf, a goat and a cabbage across, in telingo's language:
% atoms have no time argument, and 'p is p one step earlier.
% Run: delingo solve river.lp

#program always.
cargo(wolf;goat;cabbage).
eats(wolf,goat; goat,cabbage).

#program dynamic.
{ take(X) : cargo(X) } 1.
across(ferry) :- not 'across(ferry).
across(X) :- take(X), across(ferry).
across(X) :- 'across(X), cargo(X), not take(X).

% The ferry takes only what is on its side, and leaves no eater with its meal.
:- take(X), &tel{ < (across(X) <> ~ across(ferry)) }.
:- eats(X,Y), &tel{ (across(X) <> across(Y)) & (across(X) <> ~ across(ferry)) }.

#program final.
:- cargo(X), not across(X).

#defined across/1. #defined take/1.
#show take/1.
