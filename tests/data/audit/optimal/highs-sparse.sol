Model status
Optimal

# Primal solution values
Feasible
Objective 17.1381578947368
# Columns -4 sparse
chairs 2.3684210526316 0
tables_with_a_long_name 1.8421052631579 1
shift -0.4473684210526 3
capped 1.5 4
