\ The value of a zero-sum game is a free variable; the duals are the opponent's strategy.
Maximize
 value: v
Subject To
 left: v - 3 p1 + 2 p2 - p3 <= 0
 middle: v + p1 - 4 p2 + 2 p3 <= 0
 right: v + 2 p1 + p2 - 3 p3 <= 0
 total: p1 + p2 + p3 = 1
Bounds
 v free
End
