*SENSE:Maximize
NAME          mix
ROWS
 N  OBJ
 L  cap_up
 G  need_lo
 G  band_lo
 L  band_up
 E  tie
COLUMNS
    t         band_lo    2.000000000000e+00
    t         band_up    2.000000000000e+00
    t         OBJ       -1.000000000000e-05
    v         tie        1.000000000000e+00
    v         OBJ        1.000000000000e+00
    w         cap_up     1.000000000000e+00
    w         tie       -1.000000000000e+00
    w         OBJ        5.000000000000e-01
    x         cap_up     1.000000000000e+00
    x         need_lo    1.000000000000e-01
    x         band_lo    1.000000000000e+00
    x         band_up    1.000000000000e+00
    x         OBJ        3.000000000000e+00
    y_1,2_    cap_up     1.000000000000e+00
    y_1,2_    band_lo   -1.000000000000e+00
    y_1,2_    band_up   -1.000000000000e+00
    y_1,2_    OBJ        2.000000000000e+00
    z         need_lo    1.000000000000e+00
    z         tie        1.000000000000e+00
    z         OBJ       -1.000000000000e+00
RHS
    RHS       cap_up     4.000000000000e+00
    RHS       need_lo   -2.000000000000e+00
    RHS       band_lo   -1.000000000000e+00
    RHS       band_up    3.000000000000e+00
    RHS       tie        4.000000000000e+00
BOUNDS
 LO BND       t         -3.000000000000e+00
 FX BND       v          2.500000000000e+00
 MI BND       w       
 UP BND       w         -2.000000000000e+00
 LO BND       y_1,2_    -1.000000000000e+00
 UP BND       y_1,2_     4.000000000000e+00
 FR BND       z       
ENDATA
