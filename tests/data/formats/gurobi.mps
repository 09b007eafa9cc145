NAME mix
OBJSENSE MAX
ROWS
 N  OBJ
 L  cap     
 G  need    
 E  band    
 E  tie     
COLUMNS
    x         OBJ       3
    x         cap       1
    x         need      0.1
    x         band      1
    y[1,2]    OBJ       2
    y[1,2]    cap       1
    y[1,2]    band      -1
    z         OBJ       -1
    z         need      1
    z         tie       1
    w         OBJ       0.5
    w         cap       1
    w         tie       -1
    v         OBJ       1
    v         tie       1
    u         OBJ       0
    t         OBJ       -1e-05
    t         band      2
    Rgband    band      1
RHS
    RHS1      OBJ       -7
    RHS1      cap       4
    RHS1      need      -2
    RHS1      band      3
    RHS1      tie       4
BOUNDS
* Note: variable lower bounds are 0 unless specified otherwise
 LO BND1      y[1,2]    -1
 UP BND1      y[1,2]    4
 FR BND1      z       
 MI BND1      w       
 UP BND1      w         -2
 FX BND1      v         2.5
 LO BND1      t         -3
 UP BND1      Rgband    4
ENDATA
