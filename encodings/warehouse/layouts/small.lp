% One robot and one order. The coordinates are those of potassco/atlingo's small instance.
#include "expand-layout.lp".

grid(5,5).
storage((2..3,3)).
station_at(1,(3,1)).
robot_at(1,(1,5)).
shelf_at(1,(3,3)).
request(1,1,1,1).
