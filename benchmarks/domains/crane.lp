% A crane on a rail restacks crates. This is in the style of multi-valued planning: every
% variable chooses a value at each time point, and constraints say how it may change.

#const bays = 12.
#const crates = 4.
time(1..horizon). bay(1..bays). crate(1..crates).

value(crane,B)      :- bay(B).
value(crate(C),B)   :- crate(C), bay(B).
value(crate(C),hook) :- crate(C).
variable(X) :- value(X,_).

is(crane,1,0).
is(crate(C),2*C,0) :- crate(C).
1 { is(X,V,T) : value(X,V) } 1 :- variable(X), time(T).

changes(X,T) :- is(X,V,T), not is(X,V,T-1), time(T).
:- time(T), 2 { changes(X,T) }.
:- is(crane,A,T-1), is(crane,B,T), |A-B| > 1.
% A crate goes between the hook and the bay below the crane.
:- is(crate(C),B,T-1), bay(B), changes(crate(C),T), not is(crate(C),hook,T).
:- is(crate(C),B,T-1), bay(B), changes(crate(C),T), not is(crane,B,T).
:- is(crate(C),B,T), bay(B), changes(crate(C),T), not is(crane,B,T).
:- time(T), value(crate(1),V), 2 { is(crate(C),V,T) }.

% In the end the crates stand in reverse order, one bay further on.
:- crate(C), not is(crate(C),2*(crates-C)+3,horizon).

#show is/3.
