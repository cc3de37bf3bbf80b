% An arbiter grants a resource to many clients, under rules about the past and the future.

#const clients = 50.

#program initial.
client(1..clients).
:- client(C), not &tel{ >? release(C) }.

#program dynamic.
{ request(C); grant(C); release(C) } 1 :- _client(C).
:- 2 { grant(C) }.

% A grant answers an open request, and a release ends a grant.
:- grant(C), not &tel{ < (~ grant(C) <? request(C)) }.
:- release(C), not &tel{ < (~ release(C) <? grant(C)) }.
% Every request is granted, and a client asks for nothing more until it has released.
:- request(C), not &tel{ > (~ request(C) >? release(C)) }.
% Clients are first served in order, and never while the one before still holds the resource.
:- grant(C), C > 1, not &tel{ <? release(C-1) }.

#defined grant/1.
#show grant/1.
