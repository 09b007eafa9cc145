NAME          unnamed
ROWS
 N  obj
 L  r1
COLUMNS
    x1        obj       1
RHS
BOUNDS
 FR BND       x1
ENDATA
