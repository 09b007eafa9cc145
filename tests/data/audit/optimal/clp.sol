Optimal - objective value       17.138158
      0 chairs                        2.3684211           5.5511151e-17
      1 tables_with_a_long_name       1.8421053          -2.7755576e-16
      2 idle                                  0              -2.3446115
      3 shift                       -0.44736842                       0
      4 capped                              1.5              0.39285714
