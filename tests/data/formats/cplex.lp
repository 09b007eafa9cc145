\ENCODING=ISO-8859-1
\Problem name: 

Maximize
 obj1: 3 x#0 + 2 y(1,2)#1 - z#2 + 0.5 w#3 + v#4 + 0 u#5 - 0.00001 t#6 + 7
Subject To
 cap:  x#0 + y(1,2)#1 + w#3 <= 4
 need: 0.1 x#0 + z#2 >= -2
 band: x#0 - y(1,2)#1 + 2 t#6 - Rgband  = -1
 tie:  z#2 - w#3 + v#4  = 4
Bounds
-1 <= y(1,2)#1 <= 4
      z#2 Free
 -Inf <= w#3 <= -2
      v#4 = 2.5
      t#6 >= -3
 0 <= Rgband <= 4
End
