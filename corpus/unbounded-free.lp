\ A free variable falls without limit.
Minimize
 z: x + 2 y
Subject To
 r1: x + y <= 4
 r2: x - y >= -1
Bounds
 y free
End
