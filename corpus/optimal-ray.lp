\ The optimum is finite, but the set of optimal points is a half-line.
Minimize
 z: x - y
Subject To
 r1: - x + y <= 2
 r2: x + y >= 1
End
