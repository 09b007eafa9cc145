\ Nonnegative costs and >= rows: the slack basis is dual feasible.
Minimize
 z: 3 x + 4 y
Subject To
 r1: x + 2 y >= 5
 r2: 3 x + y >= 6
 r3: x + y >= 2
End
