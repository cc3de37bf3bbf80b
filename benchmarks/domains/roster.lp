% Nurses cover three shifts on each day.

#const teams = 2.
nurse(1..12*teams). day(0..horizon).
needed(early,3*teams; late,4*teams; night,2*teams).
starting(0..4). ending(horizon-4..horizon).

1 { works(N,early,D); works(N,late,D); works(N,night,D); off(N,D) } 1 :- nurse(N), day(D).
:- needed(S,K), day(D), #count{ N : works(N,S,D) } != K.

#show works/3.
