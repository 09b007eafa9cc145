Unbounded - objective value           2e+10
      0 r1                 3e+10                      -0
      0 x                      0                       1
      1 y                      0                       1
