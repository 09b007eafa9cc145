
Primal solution (name, value):
chairs	         2.368421052631579
tables_with_a_long_name	         1.842105263157896
shift	       -0.4473684210526316
capped	                       1.5
All other variables are zero (within 1.0e-16). Solution has 4 nonzero entries.
