% Control knowledge for the ASP competition's Ricochet Robots.
#program base.
% A robot's moves form at most two blocks.
:- &tel{ >? (selectRobot(R) & >? (~ selectRobot(R) & >? (selectRobot(R) & >? (~ selectRobot(R) & >? selectRobot(R))))) }, robot(R).
% The target's robot moves last.
:- not &tel{ >? (selectRobot(R) & &final) }, target(R,_,_).
