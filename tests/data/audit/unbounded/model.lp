\ The proof is a feasible point and a ray.
Maximize
 z: x + y
Subject To
 r1: 2 x + y >= 3
End
