\ Dependent equations whose right sides disagree.
Minimize
 z: x + y
Subject To
 r1: x - y = 1
 r2: 2 x - 2 y = 3
Bounds
 x free
 y free
End
