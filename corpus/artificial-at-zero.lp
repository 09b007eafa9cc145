\ The first phase ends with an artificial still basic, which is driven out.
Maximize
 z: x1 + 2 x2 + x3
Subject To
 r1: x1 + x2 + x3 = 2
 r2: x1 - x2 + x3 = 2
 r3: x3 <= 1
End
