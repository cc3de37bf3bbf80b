format_version(1).

prop(0,"b").
trace(0,T) :- b(T).
prop(1,"a").
trace(1,T) :- a(T).
state(0,"q0").
state(1,"q1").
state(2,"q2").
state(3,"q3").
initial_state(0).
prop(2,"last").
delta(0,0). delta(0,0,out,0). delta(0,0,1).
delta(0,1). delta(0,1,in,0). delta(0,1,2).
delta(1,0). delta(1,0,1).
delta(2,0). delta(2,0,out,0). delta(2,0,1).
delta(2,1). delta(2,1,in,0). delta(2,1,out,1). delta(2,1,1).
delta(2,2). delta(2,2,in,0). delta(2,2,in,1). delta(2,2,3).
final_state(3).
delta(3,0). delta(3,0,out,0). delta(3,0,1).
delta(3,1). delta(3,1,in,0). delta(3,1,3).
