NAME        
OBJSENSE
  MAX
ROWS
 N  Obj     
 L  cap     
 G  need    
 L  band    
 E  tie     
COLUMNS
    x         Obj       3
    x         cap       1
    x         need      0.10000000000000001
    x         band      1
    y(1,2)    Obj       2
    y(1,2)    cap       1
    y(1,2)    band      -1
    z         Obj       -1
    z         need      1
    z         tie       1
    w         Obj       0.5
    w         cap       1
    w         tie       -1
    v         Obj       1
    v         tie       1
    u         Obj       0
    t         Obj       -1.0000000000000001e-05
    t         band      2
RHS
    RHS_V     Obj       -7
    RHS_V     cap       4
    RHS_V     need      -2
    RHS_V     band      3
    RHS_V     tie       4
RANGES
    RANGE     band      4
BOUNDS
 LO BOUND     y(1,2)    -1
 UP BOUND     y(1,2)    4
 FR BOUND     z       
 MI BOUND     w       
 UP BOUND     w         -2
 FX BOUND     v         2.5
 LO BOUND     t         -3
ENDATA
