\ A reduced cost is zero at the end, and yet the optimum is unique.
Maximize
 z: x
Subject To
 r1: x + y <= 2
 r2: x <= 2
 r3: x - y <= 2
End
