% A shared printer, with rules that look into the past and the future.
% Run: delingo solve printer.lp

user(ann;bob).

#program always.
{ request(U) : _user(U) } 1.

#program dynamic.
{ grant(U) : _user(U) } 1.
% Printing follows a grant in the next step.
print'(U) :- grant(U).

#program always.
% A grant answers a request, with no other grant since.
:- grant(U), not &tel{ < (~ grant(U) <? request(U)) }.
% Every request is printed, and its user asks for nothing more until then.
:- request(U), not &tel{ > (~ request(U) >? print(U)) }.
% The printer rests after each job.
:- print(U), print'(V).

#program initial.
:- user(U), not &tel{ >? print(U) }.

#defined grant/1.
#show request/1. #show grant/1. #show print/1.
