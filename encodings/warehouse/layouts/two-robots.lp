% The paper's instance with two robots, after the coordinates in potassco/atlingo.
#include "expand-layout.lp".

grid(7,7).
storage(((2;3;5;6),3..4)).
station_at(1,(3,1); 2,(6,1)).
robot_at(I,(I,7)) :- I = 1..2.
shelf_at(1,(3,3); 2,(2,4); 3,(3,4); 4,(5,4)).
request(1,3,1,1; 2,2,4,2; 3,1,3,2; 4,4,2,1).
