\ Balanced transport from two mills to three towns: one equation is redundant.
Minimize
 cost: 4 a1 + 6 a2 + 9 a3 + 5 b1 + 3 b2 + 7 b3
Subject To
 mill_a: a1 + a2 + a3 = 30
 mill_b: b1 + b2 + b3 = 45
 town_1: a1 + b1 = 20
 town_2: a2 + b2 = 25
 town_3: a3 + b3 = 30
End
