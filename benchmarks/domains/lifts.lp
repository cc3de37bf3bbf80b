% Several lifts serve the calls of a building, and end where they began.

#const floors = 28.
#const lifts = 3.
floor(1..floors). lift(1..lifts). time(1..horizon).
called(F,0) :- floor(F), F * F \ 7 < 3.
at(L, L * floors / (lifts + 1), 0) :- lift(L).

1 { up(L,T); down(L,T); serve(L,T); idle(L,T) } 1 :- lift(L), time(T).
at(L,F+1,T) :- at(L,F,T-1), up(L,T).
at(L,F-1,T) :- at(L,F,T-1), down(L,T).
at(L,F,T)   :- at(L,F,T-1), not up(L,T), not down(L,T), time(T).
:- at(_,F,_), not floor(F).

served(F,T) :- at(L,F,T), serve(L,T).
called(F,T) :- called(F,T-1), not served(F,T), time(T).
:- served(F,T), not called(F,T-1).

:- called(_,horizon).
:- at(L,F,0), not at(L,F,horizon).

#show up/2. #show down/2. #show serve/2.
