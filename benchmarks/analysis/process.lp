% A process model of the kind that is mined from event logs: thousands of rules, each about two
% activities. The activities form stages, so the shortest trace has a time point for each stage.

#const stages = 12.
#const width  = 8.

activity(1..stages, 1..width).

% Something of the last stage happens, and no activity comes before the stage before its own.
:- not &tel{ >? do(stages,1) }.
:- activity(S,I), S > 1, not &tel{ >* (do(S,I) -> < <? do(S-1, (3*I+S) \ width + 1)) }.

% No stage is ever returned to, and some activities exclude others of their stage.
:- activity(S,I), activity(R,J), R < S, not &tel{ >* (do(S,I) -> ~ >? do(R,J)) }.
:- activity(S,I), activity(S,J), I < J, (I*J+S) \ 3 = 0, not &tel{ >? do(S,I) -> ~ >? do(S,J) }.
