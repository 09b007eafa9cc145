Maximize
 obj: x
Subject To
 r: 1e-9 x <= 1
End
