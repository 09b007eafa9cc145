\ The Klee-Minty cube: the largest coefficient rule visits all 8 vertices.
Maximize
 z: 100 x1 + 10 x2 + x3
Subject To
 r1: x1 <= 1
 r2: 20 x1 + x2 <= 100
 r3: 200 x1 + 20 x2 + x3 <= 10000
End
