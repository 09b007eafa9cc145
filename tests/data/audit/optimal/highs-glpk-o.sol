Problem:    model
Rows:       5
Columns:    5
Non-zeros:  16
Status:     OPTIMAL
Objective:  profit = 17.13815789 (MAXimum)

   No.   Row name   St   Activity     Lower bound   Upper bound    Marginal
------ ------------ -- ------------- ------------- ------------- -------------
     1 wood         NU            20                          20      0.689223 
     2 labour_with_a_long_name
                    NU            25                          25     0.0877193 
     3 demand       B        4.21053             1               
     4 link         NS            -4            -4             =     -0.142857 
     5 profit       B        17.1382                             

   No. Column name  St   Activity     Lower bound   Upper bound    Marginal
------ ------------ -- ------------- ------------- ------------- -------------
     1 chairs       B        2.36842             0               
     2 tables_with_a_long_name
                    B        1.84211             0               
     3 idle         NL             0             0                    -2.34461 
     4 shift        B      -0.447368                             
     5 capped       NU           1.5             0           1.5      0.392857 

Karush-Kuhn-Tucker optimality conditions:

KKT.PE: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

KKT.PB: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

KKT.DE: max.abs.err = 0.00e+00 on column 0
        max.rel.err = 0.00e+00 on column 0
        High quality

KKT.DB: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

End of output
