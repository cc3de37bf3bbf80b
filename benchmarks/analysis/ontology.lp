% The axioms of a temporal ontology, repeated for each individual, and linked by roles that all share.
% It is large, and has a witness of three time points.

#const individuals = 100.
#const concepts    = 40.

is(1..concepts, 1..individuals).

:- is(C,X), not &tel{ >* (in(C,X) & > in((7*C) \ concepts + 1, X) -> >? in((11*C+3) \ concepts + 1, X)) }.
:- is(C,X), C \ 4 = 0, not &tel{ >* (>? in(C,X) -> >* in(C,X)) }.
:- is(C,X), not &tel{ >? in(C,X) -> role((C+X) \ concepts) }.
:- is(C,X), (C+X) \ 5 = 0, not &tel{ (C \ 3) > in(C,X) }.
