* A row with no entries that asks for 0 >= 1.
NAME empty-row-infeasible
ROWS
 N z
 G impossible
COLUMNS
    x z 1
RHS
    rhs impossible 1
ENDATA
