* Problem:    m
* Class:      LP
* Rows:       5
* Columns:    6
* Non-zeros:  17
* Format:     Fixed MPS
*
NAME          m
ROWS
 N  profit
 L  cap
 G  need
 E  band
 E  tie
COLUMNS
    x         profit               3   cap                  1
    x         need               0.1   band                 1
    y[1,2]    profit               2   cap                  1
    y[1,2]    band                -1
    z         profit              -1   need                 1
    z         tie                  1
    w         profit             0.5   cap                  1
    w         tie                 -1
    v         profit               1   tie                  1
    t         profit    -1.000000E-5   band                 2
RHS
    RHS1      cap                  4   need                -2
    RHS1      band                -1   tie                  4
RANGES
    RNG1      band                 4
BOUNDS
 LO BND1      y[1,2]              -1
 UP BND1      y[1,2]               4
 FR BND1      z       
 MI BND1      w       
 UP BND1      w                   -2
 FX BND1      v                  2.5
 LO BND1      t                   -3
ENDATA
