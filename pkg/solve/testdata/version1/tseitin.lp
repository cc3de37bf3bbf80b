format_version(1).
#defined gate/3.

gate(0,1,T) :- T = 0..horizon, a(T).
gate(0,2,T) :- T = 0..horizon-1, gate(0,1,T+1).
gate(0,3,T) :- T = 0..horizon, b(T).
gate(0,4,T) :- T = 0..horizon-1, not gate(0,5,T+1).
gate(0,5,T) :- T = 0..horizon, gate(0,3,T), not gate(0,4,T).
gate(0,6,T) :- T = 0..horizon, gate(0,2,T), gate(0,5,T).
:- not gate(0,6,0).
