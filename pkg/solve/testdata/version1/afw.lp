format_version(1).

prop(0,"b").
trace(0,T) :- b(T).
prop(1,"a").
trace(1,T) :- a(T).
state(0,"? (* &t .>* b) ;; &t .>? a").
state(1,"a").
state(2,"* &t .>* b").
initial_state(0).
prop(2,"last").
delta(0,0). delta(0,0,in,0). delta(0,0,out,2). delta(0,0,1). delta(0,0,2).
delta(1,0). delta(1,0,in,1).
delta(2,0). delta(2,0,in,0). delta(2,0,in,2).
delta(2,1). delta(2,1,in,0). delta(2,1,out,2). delta(2,1,2).
