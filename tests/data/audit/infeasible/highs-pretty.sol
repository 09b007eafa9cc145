Columns
    Index Status        Lower        Upper       Primal         Dual  Name
        0                   0          inf                            x
        1                   0          inf                            y
Rows
    Index Status        Lower        Upper       Primal         Dual  Name
        0                -inf            4                            r1
        1                  12          inf                            r2

Model status: Infeasible

Objective value: 0
