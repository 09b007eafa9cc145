NAME          no_name 
ROWS
 N  OBJROW
 L  cap
 G  need
 L  band
 E  tie
COLUMNS
    x         OBJROW    3.             cap       1.          
    x         need      0.1            band      1.          
    y(1,2)    OBJROW    2.             cap       1.          
    y(1,2)    band       -1.        
    z         OBJROW     -1.           need      1.          
    z         tie       1.          
    w         OBJROW    0.5            cap       1.          
    w         tie        -1.        
    v         OBJROW    1.             tie       1.          
    t         OBJROW           -1e-5   band      2.          
RHS
    RHS       OBJROW     -7.           cap       4.          
    RHS       need       -2.           band      3.          
    RHS       tie       4.          
RANGES
    RANGE     band      4.          
BOUNDS
 LO BOUND     y(1,2)     -1.        
 UP BOUND     y(1,2)    4.          
 FR BOUND     z                1e+30
 MI BOUND     w               -1e+30
 UP BOUND     w          -2.        
 FX BOUND     v         2.5         
 LO BOUND     t          -3.        
ENDATA
