\ Model mix
\ LP format - for model browsing. Use MPS format to capture full model detail.
Maximize
  3 x + 2 y[1,2] - z + 0.5 w + v + 0 u - 1e-05 t + 7 Constant
Subject To
 cap: x + y[1,2] + w <= 4
 need: 0.1 x + z >= -2
 band: x - y[1,2] + 2 t + Rgband = 3
 tie: z - w + v = 4
Bounds
\ Note: variable lower bounds are 0 unless specified otherwise
 -1 <= y[1,2] <= 4
 z free
 -infinity <= w <= -2
 v = 2.5
 t >= -3
 Rgband <= 4
 Constant = 1
End
