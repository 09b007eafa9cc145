\ Beale's example: the most negative reduced cost cycles in six pivots.
Minimize
 z: - 0.75 x1 + 150 x2 - 0.02 x3 + 6 x4
Subject To
 r1: 0.25 x1 - 60 x2 - 0.04 x3 + 9 x4 <= 0
 r2: 0.5 x1 - 90 x2 - 0.02 x3 + 3 x4 <= 0
 r3: x3 <= 1
End
