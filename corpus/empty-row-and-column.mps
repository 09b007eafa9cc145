* A row with no entries, and a variable that is in no row.
NAME empty-row-and-column
ROWS
 N z
 L empty
 G need
COLUMNS
    x z 2 need 1
    idle z 1
RHS
    rhs empty 5 need 3
ENDATA
