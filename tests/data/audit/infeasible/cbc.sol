Infeasible - objective value 6.00000000
      0 x                      6                      -0
      1 y                      0                    -0.5
