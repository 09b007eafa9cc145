Maximize
 profit: 3 chairs + 5 tables_with_a_long_name + 0.5 idle - shift + 0.25 capped
Subject To
 wood: 3 chairs + 7 tables_with_a_long_name + 4 idle <= 20
 labour_with_a_long_name: 9 chairs + 2 tables_with_a_long_name + idle <= 25
 demand: chairs + tables_with_a_long_name >= 1
 link: 7 shift - chairs + capped = -4
Bounds
 shift free
 capped <= 1.5
End
