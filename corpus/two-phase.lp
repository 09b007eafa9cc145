\ One >= row needs an artificial variable.
Minimize
 z: - x - 2 y
Subject To
 r1: x + y <= 3
 r2: x + y >= 1
 r3: x <= 2
 r4: y <= 2
End
