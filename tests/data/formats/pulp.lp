\* mix *\
Maximize
OBJ: - 1e-05 t + v + 0.5 w + 3 x + 2 y_1,2_ - z
Subject To
band_lo: 2 t + x - y_1,2_ >= -1
band_up: 2 t + x - y_1,2_ <= 3
cap_up: w + x + y_1,2_ <= 4
need_lo: 0.1 x + z >= -2
tie: v - w + z = 4
Bounds
 -3 <= t
 v = 2.5
 -inf <= w <= -2
 -1 <= y_1,2_ <= 4
 z free
End
