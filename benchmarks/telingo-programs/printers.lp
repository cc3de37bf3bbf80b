% Users share some printers for a day. Every rule is a formula that is read at each step.

#const users = 40.
#const printers = 6.
#const day = 60.

#program initial.
user(1..users). printer(1..printers).
:- not &tel{ day > &true }.
:- user(U), not &tel{ >? done(U) }.

#program dynamic.
{ submit(U); print(U,P) : _printer(P) } 1 :- _user(U).
done(U) :- print(U,P).
busy(P) :- print(U,P).
:- _printer(P), 2 { print(U,P) }.

% A job is printed once, after it is submitted, and within five steps.
:- done(U), not &tel{ < (~ done(U) <? submit(U)) }.
:- submit(U), not &tel{ > (done(U) | > (done(U) | > (done(U) | > (done(U) | > done(U))))) }.
% A printer rests after two jobs, and a user stays with one printer.
:- busy(P), &tel{ > busy(P) & 2 > busy(P) }.
:- print(U,P), _printer(Q), Q != P, &tel{ >? print(U,Q) }.

#defined print/2.
#show print/2.
