% Each robot visits its four stops in order.

:- stop(R,1,A), stop(R,2,B), stop(R,3,C), stop(R,4,D),
   not &tel{ >? (at(R,A) & >? (at(R,B) & >? (at(R,C) & >? at(R,D)))) }.
