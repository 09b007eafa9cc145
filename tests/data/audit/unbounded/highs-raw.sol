Model status
Unbounded

# Primal solution values
Feasible
Objective 1.5
# Columns 2
x 1.5
y 0
# Rows 1
r1 3

# Dual solution values
Infeasible
# Columns 2
x 0
y 0.5
# Rows 1
r1 0.5

# Basis
HiGHS_basis_file v2
Valid
# Columns 2
x 1
y 0
# Rows 1
r1 0
