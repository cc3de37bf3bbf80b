% An elevator serves its calls. The rules let it do anything; one dynamic
% constraint gives it a control program. Run: delingo solve elevator.lp

floor(1..5). call(1;5;4).
at(3,0).
called(F,0) :- call(F).

time(1..horizon).
{ up(T); down(T); serve(T) } 1 :- time(T).
idle(T) :- time(T), not up(T), not down(T), not serve(T).

at(F+1,T) :- at(F,T-1), up(T).
at(F-1,T) :- at(F,T-1), down(T).
at(F,T)   :- at(F,T-1), not up(T), not down(T), time(T).
:- at(F,_), not floor(F).

served(F,T) :- at(F,T), serve(T).
called(F,T) :- called(F,T-1), not served(F,T), time(T).
:- served(F,T), not called(F,T-1).

% Atoms in a formula leave their time out: up stands for up(T). Nothing happens
% at time 0, so the path starts with a step. Then, any number of times: go one
% way and serve. At the end, stay idle.
:- not &del{ &t ;; * ((* up + * down) ;; serve) ;; * idle .>? idle & &final }.

% Every call is answered sooner or later.
:- call(F), not &del{ * &t .>? ~ called(F) }.

#show up/1. #show down/1. #show served/2.
