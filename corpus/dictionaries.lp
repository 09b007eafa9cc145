\ Two pivots with the most negative reduced cost.
Minimize
 z: - x - 2 y
Subject To
 r1: x + y <= 3
 r2: x <= 2
 r3: y <= 2
End
