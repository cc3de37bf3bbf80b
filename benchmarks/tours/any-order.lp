% Each robot visits its stops in any order, and ends where it began.

:- stop(R,_,C), not &tel{ >? at(R,C) }.
:- start(R,C), not &tel{ >> at(R,C) }.
