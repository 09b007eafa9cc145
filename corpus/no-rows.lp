\ Bounds alone decide the optimum.
Maximize
 z: 2 x - y
Subject To
Bounds
 -1 <= x <= 3
 y >= 0.5
End
