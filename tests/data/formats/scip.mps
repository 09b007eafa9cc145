* SCIP STATISTICS
*   Problem name     : mix
*   Variables        : 7 (0 binary, 0 integer, 0 implicit integer, 7 continuous)
*   Constraints      : 4
NAME          mix
OBJSENSE
  MAX
ROWS
 N  Obj 
 L  cap 
 G  need 
 L  band 
 E  tie 
COLUMNS
    x         Obj                              3  cap                              1 
    x         need                           0.1  band                             1 
    y(1,2)    Obj                              2  cap                              1 
    y(1,2)    band                            -1 
    z         need                             1  tie                              1 
    z         Obj                             -1 
    w         cap                              1  tie                             -1 
    w         Obj                            0.5 
    v         Obj                              1  tie                              1 
    u         Obj                              0 
    t         band                             2  Obj                         -1e-05 
RHS
    RHS       cap                              4  need                            -2 
    RHS       band                             3  tie                              4 
    RHS       Obj                             -7 
RANGES
    RANGE     band                             4 
BOUNDS
 PL Bound     x                                  
 LO Bound     y(1,2)                          -1 
 UP Bound     y(1,2)                           4 
 FR Bound     z                                  
 MI Bound     w                                  
 UP Bound     w                               -2 
 FX Bound     v                              2.5 
 PL Bound     u                                  
 LO Bound     t                               -3 
 PL Bound     t                                  
ENDATA