\ The third equation is the sum of the others.
Minimize
 z: x1 + 2 x2 + 3 x3
Subject To
 r1: x1 + x2 + x3 = 4
 r2: x1 - x2 + 2 x3 = 3
 r3: 2 x1 + 3 x3 = 7
End
