\* Problem: m *\

Maximize
 profit: + 3 x + 2 y(1,2) - z + 0.5 w + v - 1e-05 t
\* constant term = 7 *\

Subject To
 cap: + x + y(1,2) + w <= 4
 need: + 0.1 x + z >= -2
 band: + x - y(1,2) + 2 t - ~r_4 = -1
 tie: + z - w + v = 4

Bounds
 0 <= ~r_4 <= 4
 -1 <= y(1,2) <= 4
 z free
 -Inf <= w <= -2
 v = 2.5
 t >= -3

End
