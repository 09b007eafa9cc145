
Primal solution (name, value):
chairs	45/19
tables_with_a_long_name	35/19
shift	-85/190
capped	15/10
All other variables are zero. Solution has 4 nonzero entries.
