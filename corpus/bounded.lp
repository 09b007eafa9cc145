\ With --method bounded: a bound flip, a variable that enters downward, one that leaves at its upper bound.
Minimize
 z: - x - 2 y
Subject To
 r1: x + y <= 3
Bounds
 x <= 2
 y <= 2
End
