% The paper's instance with three robots, after the coordinates in potassco/atlingo.
#include "expand-layout.lp".

grid(7,7).
storage(((2;3;5;6),3..4)).
station_at(I,(2*I,1)) :- I = 1..3.
robot_at(I,(I,7)) :- I = 1..3.
shelf_at(1,(2,3); 2,(3,3); 3,(5,3); 4,(6,3); 5,(2,4); 6,(3,4)).
request(1,2,3,1; 2,1,5,1; 3,4,2,1; 4,5,1,1; 5,3,6,1; 6,6,4,1).
