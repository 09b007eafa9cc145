c Problem:    
c Rows:       3
c Columns:    2
c Non-zeros:  4
c Status:     INFEASIBLE (FINAL)
c Objective:  obj = 0.570370367 (MAXimum)
c
s bas 3 2 n i 0.570370367036884
i 1 u 0.123456789012295 3
i 2 u 0.2 1
i 3 b 0.323456789012295 0
j 1 b 0.123456789012295 0
j 2 b 0.2 0
e o f
