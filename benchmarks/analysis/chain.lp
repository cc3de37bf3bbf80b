% Each goal comes strictly after the one before it, and no two at once.

#const goals = 40.

:- not &tel{ >? goal(goals) }.
:- I = 2..goals, not &tel{ >* (goal(I) -> < <? goal(I-1)) }.
:- I = 1..goals, J = 1..I-1, &tel{ >? (goal(I) & goal(J)) }.
