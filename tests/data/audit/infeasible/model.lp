\ Two rows that contradict each other.
Maximize
 z: x + y
Subject To
 r1: x + 2 y <= 4
 r2: 2 x + 3 y >= 12
End
