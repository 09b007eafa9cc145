Infeasible - objective value               0
      0 a                      0                       2
      1 b                      0                       3
      2 lone                   0                      -5
