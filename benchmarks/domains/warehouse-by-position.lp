% The warehouse of encodings/warehouse/fixed.lp, written differently on purpose:
% positions are chosen and moves derived, coordinates are separate arguments, a
% shelf has a place only while it stands, and quantities are sums.

time(1..horizon).
cell(X,Y)        :- init(object(node,_), value(at,(X,Y))).
road(X,Y)        :- init(object(highway,_), value(at,(X,Y))).
dock(I,X,Y)      :- init(object(pickingStation,I), value(at,(X,Y))).
robot(R)         :- init(object(robot,R), _).
shelf(S)         :- init(object(shelf,S), _).
wants(O,P,U)     :- init(object(order,O), value(line,(P,U))).
holds(S,P,U)     :- init(object(product,P), value(on,(S,U))).
goes(O,X,Y)      :- init(object(order,O), value(pickingStation,I)), dock(I,X,Y).
pos(R,X,Y,0)     :- init(object(robot,R), value(at,(X,Y))).
stands(S,X,Y,0)  :- init(object(shelf,S), value(at,(X,Y))).
up((0,-1)). down((0,1)). left((-1,0)). right((1,0)).

near(X,Y,V,W) :- cell(X,Y), cell(V,W), |V-X| + |W-Y| <= 1.
1 { pos(R,V,W,T) : near(X,Y,V,W) } 1 :- pos(R,X,Y,T-1), time(T).
:- robot(R), time(T), 2 { pos(R,X,Y,T) }.
move(robot(R),(V-X,W-Y),T) :- pos(R,X,Y,T-1), pos(R,V,W,T), |V-X| + |W-Y| = 1.
move(R,T) :- move(R,_,T).
:- pos(R,X,Y,T), pos(Q,X,Y,T), R < Q.
:- pos(R,X,Y,T-1), pos(R,V,W,T), pos(Q,V,W,T-1), pos(Q,X,Y,T), R < Q, |V-X| + |W-Y| = 1.

{ pickup(robot(R),T); putdown(robot(R),T) } :- robot(R), time(T).
waits(robot(R),T) :- robot(R), time(T), { move(robot(R),T); pickup(robot(R),T); putdown(robot(R),T) } 0.
:- robot(R), time(T), 2 { move(robot(R),T); pickup(robot(R),T); putdown(robot(R),T) }.
:- waits(robot(R),T), pos(R,X,Y,T), road(X,Y).

pickup(robot(R),shelf(S),T) :- pickup(robot(R),T), pos(R,X,Y,T-1), stands(S,X,Y,T-1).
bears(R,S,T) :- pickup(robot(R),shelf(S),T).
bears(R,S,T) :- bears(R,S,T-1), not putdown(robot(R),T), time(T).
busy(R,T)    :- bears(R,_,T).
:- pickup(R,T), not pickup(R,_,T).
:- pickup(robot(R),T), busy(R,T-1).
:- putdown(robot(R),T), not busy(R,T-1).

stands(S,X,Y,T) :- putdown(robot(R),T), bears(R,S,T-1), pos(R,X,Y,T), not road(X,Y).
stands(S,X,Y,T) :- stands(S,X,Y,T-1), not pickup(_,shelf(S),T), time(T).
:- putdown(robot(R),T), pos(R,X,Y,T), road(X,Y).
:- busy(R,T), pos(R,X,Y,T), stands(_,X,Y,T).

{ give(R,S,O,P,U,T) : robot(R), wants(O,P,V), holds(S,P,W), U = 1..V, U <= W } 1 :- time(T).
deliver(robot(R),shelf(S),T) :- give(R,S,_,_,_,T).
deliver(R,T) :- deliver(R,_,T).
:- give(R,S,O,_,_,T), goes(O,X,Y), not pos(R,X,Y,T-1).
:- deliver(robot(R),shelf(S),T), not bears(R,S,T-1).
:- deliver(R,T), not waits(R,T).

:- wants(O,P,V), #sum{ U,T : give(_,_,O,P,U,T) } != V.
:- holds(S,P,W), #sum{ U,T : give(_,S,_,P,U,T) } > W.
:- busy(_,horizon).
:- dock(_,X,Y), pos(_,X,Y,horizon).
:- dock(_,X,Y), stands(_,X,Y,horizon).

#show pos/4. #show pickup/2. #show putdown/2. #show give/6.
