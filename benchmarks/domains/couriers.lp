% Vans carry parcels around a ring of towns with two shortcuts. This is in the
% style of STRIPS: ground actions with conditions, add and delete lists, one at a time.

#const towns = 10.
#const parcels = 3.
town(0..towns-1). parcel(p(1..parcels)). van(v(1..2)).
road(A,(A+1) \ towns) :- town(A).
road(0,towns/2). road(2,towns-3).
road(B,A) :- road(A,B).

holds(at(v(I),3*I \ towns),0)        :- van(v(I)).
holds(at(p(I),(7*I+1) \ towns),0)    :- parcel(p(I)).
goal(at(p(I),(3*I*I+I+5) \ towns))   :- parcel(p(I)).

needs(drive(V,A,B),at(V,A))          :- van(V), road(A,B).
adds(drive(V,A,B),at(V,B))           :- van(V), road(A,B).
deletes(drive(V,A,B),at(V,A))        :- van(V), road(A,B).
needs(load(P,V,A),(at(V,A);at(P,A))) :- parcel(P), van(V), town(A).
adds(load(P,V,A),in(P,V))            :- parcel(P), van(V), town(A).
deletes(load(P,V,A),at(P,A))         :- parcel(P), van(V), town(A).
needs(drop(P,V,A),(at(V,A);in(P,V))) :- parcel(P), van(V), town(A).
adds(drop(P,V,A),at(P,A))            :- parcel(P), van(V), town(A).
deletes(drop(P,V,A),in(P,V))         :- parcel(P), van(V), town(A).

#program step(t).
1 { occurs(A,t) : needs(A,_) } 1.
:- occurs(A,t), needs(A,F), not holds(F,t-1).
holds(F,t)   :- occurs(A,t), adds(A,F).
deleted(F,t) :- occurs(A,t), deletes(A,F).
holds(F,t)   :- holds(F,t-1), not deleted(F,t).

#program check(t).
:- query(t), goal(F), not holds(F,t).

#show occurs/2.
