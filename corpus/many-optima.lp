\ A whole edge is optimal.
Maximize
 z: 2 x + 4 y
Subject To
 r1: x + 2 y <= 8
 r2: x + y <= 6
End
