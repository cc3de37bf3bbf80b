% Keeps the traces that some automata accept, each trace once.
%
%   clingo program.lp automata.lp run.lp -c horizon=H
%
% The automata are facts, as "delingo translate" and afw.lp print them. The
% input trace(P,T) says that proposition P holds at time T.
%
% Nothing here is chosen: whether a state accepts the rest of a trace follows
% from that trace. Choosing a run would give a trace once for each of its runs.

#defined prop/2. #defined trace/2. #defined initial_state/1. #defined final_state/1.
#defined delta/2. #defined delta/3. #defined delta/4. #defined format_version/1.

% watched_state(Q,T) has accepts(Q,T) worked out, without asking that it hold.
#defined watched_state/2.

% Facts of another version would be misread.
:- format_version(V), V != 1.

trace(P,horizon) :- prop(P,"last").

% Only where a state can be is it worth grounding.
leads_to(Q,R) :- delta(Q,_,R).
visits(Q,0)   :- initial_state(Q).
visits(Q,T)   :- watched_state(Q,T).
visits(R,T+1) :- visits(Q,T), leads_to(Q,R), T < horizon.

blocked(Q,C,T) :- visits(Q,T), delta(Q,C,in,P), not trace(P,T).
blocked(Q,C,T) :- visits(Q,T), delta(Q,C,out,P), trace(P,T).
blocked(Q,C,T) :- visits(Q,T), delta(Q,C,R), not accepts(R,T+1).

accepts(Q,T)         :- visits(Q,T), delta(Q,C), not blocked(Q,C,T).
accepts(Q,horizon+1) :- final_state(Q).

:- initial_state(Q), not accepts(Q,0).
