
Dual solution (name, value):
wood	        0.6892230576441102
labour_with_a_long_name	       0.08771929824561431
link	       -0.1428571428571428
All other dual values are zero (within 1.0e-16).

Reduced costs (name, value):
idle	       -2.3446115288220550
capped	        0.3928571428571428
All other reduced costs are zero (within 1.0e-16).
