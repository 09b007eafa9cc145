\ Free, fixed, shifted, mirrored and boxed variables, and a constant in the objective.
Maximize
 z: a + 2 b - c + d + 3 e + 10
Subject To
 r1: a + b + c + d + e <= 12
 r2: a - d <= 3
 r3: - a + c + e >= -4
Bounds
 a free
 b = 2
 c >= -3
 -inf <= d <= 5
 1 <= e <= 4
End
