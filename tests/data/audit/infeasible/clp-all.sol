Infeasible - objective value               4
      0 r1                     4                       1
**       1 r2                     8                      -0
      0 x                      4                      -0
      1 y                      0                      -1
