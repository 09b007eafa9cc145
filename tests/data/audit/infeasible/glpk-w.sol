c Problem:    
c Rows:       2
c Columns:    2
c Non-zeros:  4
c Status:     INFEASIBLE (FINAL)
c Objective:  z = 4 (MAXimum)
c
s bas 2 2 n f 4
i 1 u 4 1
i 2 b 8 0
j 1 b 4 0
j 2 l 0 -1
e o f
