% Formulas in heads: a scenario as a fact, and a duty that each order brings with it.

#program initial.
&tel{ order(book) ;> order(lamp) }.

#program always.
&tel{ > (packed(P) ;> >? shipped(P)) } :- order(P).
:- shipped(P), shipped(Q), P < Q.

#show order/1.
#show packed/1.
#show shipped/1.
