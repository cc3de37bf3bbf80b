% A combination lock: the right digit takes it one stage on, and any other back to the start.
#const n = 200.
digit(0..9).
stage(0,0).

1 { press(D,T) : digit(D) } 1 :- T = 1..horizon.
right(T) :- stage(S,T-1), press((S*S+3*S+7)\10,T), S < n.
stage(S+1,T) :- stage(S,T-1), right(T), S < n.
stage(0,T) :- not right(T), T = 1..horizon.
open(T) :- stage(n,T).

#show press/2.
#show open/1.
