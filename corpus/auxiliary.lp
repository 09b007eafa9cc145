\ One auxiliary variable x0 finds a feasible basis (Cormen et al., chapter 29).
Maximize
 z: 2 x1 - x2
Subject To
 r1: 2 x1 - x2 <= 2
 r2: x1 - 5 x2 <= -4
End
