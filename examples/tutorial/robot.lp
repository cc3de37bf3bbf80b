door(office,hall; hall,kitchen; hall,lab; lab,store).
door(B,A) :- door(A,B).

at(office,0).
{ at(B,T) : door(A,B) } = 1 :- at(A,T-1), T <= horizon.
:- not at(store,horizon).

#show at/2.
