* ENCODING=ISO-8859-1
NAME          
ROWS
 N  obj1    
 L  cap     
 G  need    
 G  band    
 E  tie     
COLUMNS
    x         obj1                           -3
    x         cap                             1
    x         need                          0.1
    x         band                            1
    y[1,2]    obj1                           -2
    y[1,2]    cap                             1
    y[1,2]    band                           -1
    z         obj1                            1
    z         need                            1
    z         tie                             1
    w         obj1                         -0.5
    w         cap                             1
    w         tie                            -1
    v         obj1                           -1
    v         tie                             1
    u         obj1      0
    t         obj1                      0.00001
    t         band                            2
RHS
    rhs       obj1                           -7
    rhs       cap                             4
    rhs       need                           -2
    rhs       band                           -1
    rhs       tie                             4
RANGES
    rng       band                            4
BOUNDS
 LO bnd       y[1,2]                         -1
 UP bnd       y[1,2]                          4
 FR bnd       z       
 MI bnd       w       
 UP bnd       w                              -2
 FX bnd       v                             2.5
 LO bnd       t                              -3
ENDATA
