\ Three lines meet at one vertex, so the ratio test ties.
Maximize
 z: 2 x + 3 y
Subject To
 r1: x <= 4
 r2: x + y <= 6
 r3: 2 x + y <= 10
 r4: y <= 5
End
