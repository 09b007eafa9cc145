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
