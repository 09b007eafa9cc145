Columns
    Index Status        Lower        Upper       Primal         Dual  Name
        0     BS            0          inf          1.5           -0  x
        1     LB            0          inf            0          0.5  y
Rows
    Index Status        Lower        Upper       Primal         Dual  Name
        0     LB            3          inf            3          0.5  r1

Model status: Unbounded

Objective value: 1.5
