\ SCIP STATISTICS
\   Problem name     : mix
\   Variables        : 7 (0 binary, 0 integer, 0 implicit integer, 7 continuous)
\   Constraints      : 4
Maximize
 Obj: +3 x +2 y(1,2) -1 z +0.5 w +1 v -1e-05 t +7
Subject to
 cap: +1 x +1 y(1,2) +1 w <= +4
 need: +0.1 x +1 z >= -2
 band_lhs: +1 x -1 y(1,2) +2 t >= -1
 band_rhs: +1 x -1 y(1,2) +2 t <= +3
 tie: +1 z -1 w +1 v = +4
Bounds
 -1 <= y(1,2) <= 4
 z free
 -inf <= w <= -2
 2.5 <= v <= 2.5
 -3 <= t
End
