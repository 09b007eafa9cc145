\ Coefficients that span sixty orders of magnitude.
Maximize
 z: x + 1e-20 y
Subject To
 r1: 1e20 x + y <= 1e20
 r2: x + 1e-40 y >= 1e-20
 r3: y <= 1e25
End
