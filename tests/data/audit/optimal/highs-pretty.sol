Columns
    Index Status        Lower        Upper       Primal         Dual  Name
        0     BS            0          inf      2.36842           -0  chairs
        1     BS            0          inf      1.84211           -0  tables_with_a_long_name
        2     LB            0          inf            0     -2.34461  idle
        3     BS         -inf          inf    -0.447368           -0  shift
        4     UB            0          1.5          1.5     0.392857  capped
Rows
    Index Status        Lower        Upper       Primal         Dual  Name
        0     UB         -inf           20           20     0.689223  wood
        1     UB         -inf           25           25    0.0877193  labour_with_a_long_name
        2     BS            1          inf      4.21053            0  demand
        3     FX           -4           -4           -4    -0.142857  link

Model status: Optimal

Objective value: 17.1381578947368
