\ Big M meets a ray before it has a feasible point, and there is none.
Minimize
 z: - x + 0 y
Subject To
 r1: y >= 2
 r2: y <= 1
End
