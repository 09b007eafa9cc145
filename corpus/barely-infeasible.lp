\ Infeasible by 1e-20, which no floating-point tolerance sees.
Minimize
 z: x + y
Subject To
 r1: x + y <= 1
 r2: x + y >= 1.00000000000000000001
End
