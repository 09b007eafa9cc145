Minimize
 obj: x1
Subject To
 r1: 0 x1 <= 0
Bounds
 x1 free
End
