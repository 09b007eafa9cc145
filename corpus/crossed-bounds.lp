\ A variable whose lower bound is above its upper bound.
Minimize
 z: x + y
Subject To
 r1: x + y >= 1
Bounds
 3 <= x <= 2
End
