# Solution for model profit
# Objective value = 1.7138157894736842e+01
chairs 2.3684210526315788e+00
tables_with_a_long_name 1.8421052631578949e+00
idle 0
shift -4.4736842105263158e-01
capped 1.5
