% Stations on a ring ask for a resource whenever they like. A token goes round, and only its holder may enter.
#const n = 30.
station(1..n).
token(1,0).

#program step(t).
{ ask(S,t) } :- station(S), not waiting(S,t-1), not inside(S,t-1).
enter(S,t) :- waiting(S,t-1), token(S,t-1).
{ leave(S,t) } :- inside(S,t-1).
pass(S,t) :- token(S,t-1), not waiting(S,t-1), not inside(S,t-1).
pass(S,t) :- leave(S,t).

waiting(S,t) :- ask(S,t).
waiting(S,t) :- waiting(S,t-1), not enter(S,t).
inside(S,t) :- enter(S,t).
inside(S,t) :- inside(S,t-1), not leave(S,t).
token(S\n+1,t) :- pass(S,t).
token(S,t) :- token(S,t-1), not pass(S,t).
