* Nothing to choose: the optimum is the objective's constant.
NAME no-variables
ROWS
 N z
COLUMNS
RHS
    rhs z -7
ENDATA
