\ The problem and its dual are both infeasible, so an improving ray proves nothing.
Maximize
 z: 2 x - y
Subject To
 r1: x - y <= 1
 r2: - x + y <= -2
End
