\ From the basis {y} the point is optimal, but one degenerate pivot is needed to show it.
Minimize
 z: x + 2 y
Subject To
 r1: x + y = 0
End
