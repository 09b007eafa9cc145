c Problem:    
c Rows:       1
c Columns:    2
c Non-zeros:  2
c Status:     UNBOUNDED
c Objective:  z = 1.5 (MAXimum)
c
s bas 1 2 f n 1.5
i 1 l 3 0.5
j 1 b 1.5 0
j 2 l 0 0.5
e o f
