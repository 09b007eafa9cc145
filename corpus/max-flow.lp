\ Maximum flow: capacities are bounds, and the reduced costs mark a minimum cut.
Maximize
 flow: sa + sb
Subject To
 a: sa - ab - at = 0
 b: sb + ab - bt = 0
Bounds
 sa <= 7
 sb <= 3
 ab <= 2
 at <= 4
 bt <= 8
End
