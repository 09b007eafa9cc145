Model status
Optimal

# Primal solution values
Feasible
Objective 17.1381578947368
# Columns 5
chairs 2.3684210526316
tables_with_a_long_name 1.8421052631579
idle 0
shift -0.4473684210526
capped 1.5
# Rows 4
wood 20
labour_with_a_long_name 25
demand 4.2105263157895
link -4

# Dual solution values
Feasible
# Columns 5
chairs 0
tables_with_a_long_name 0
idle -2.3446115288221
shift 0
capped 0.3928571428571
# Rows 4
wood 0.6892230576441
labour_with_a_long_name 0.0877192982456
demand 0
link -0.1428571428571

# Basis
HiGHS_basis_file v2
Valid
# Columns 5
chairs 1
tables_with_a_long_name 1
idle 0
shift 1
capped 2
# Rows 4
wood 2
labour_with_a_long_name 2
demand 1
link 0
