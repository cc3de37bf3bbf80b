% An arbiter whose specification no finite trace meets: the last grant needs an acknowledgement,
% which sets off another request. Each horizon is easy to refute, but it takes a proof to refute all.

#const clients = 60.

client(1..clients).
other(C, (17*C) \ clients + 1) :- client(C).

:- not &tel{ request(1) }.
:- client(C), not &tel{ >* (request(C) -> >? grant(C)) }.
:- client(C), not &tel{ >* (grant(C) -> >? acknowledge(C)) }.
:- other(C,D), not &tel{ >* (acknowledge(C) -> > (request(D) | request(C \ clients + 1))) }.
:- client(C), client(D), C < D, (C*D) \ 3 != 0, not &tel{ >* ~ (grant(C) & grant(D)) }.
