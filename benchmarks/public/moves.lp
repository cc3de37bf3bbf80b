% Control knowledge for asprilo's domain M.
moving(R,T) :- move(R,_,T).
% A robot never moves straight back, and once it stops it stays.
:- not &tel{ >* (move(R,D) -> >: ~ move(R,E)) }, isRobot(R), direction(D), D = (X,Y), E = (-X,-Y).
:- not &tel{ >: >* (~ moving(R) -> >* ~ moving(R)) }, isRobot(R).
