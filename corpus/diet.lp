\ The cheapest daily mix of three foods, in servings, that meets three needs.
Minimize
 cost: 0.3 oats + 0.45 milk + 0.8 beans
Subject To
 energy: 4 oats + 2 milk + 3 beans >= 20
 protein: 5 oats + 8 milk + 14 beans >= 55
 calcium: oats + 6 milk + 2 beans >= 16
End
