\ Coefficients with no finite decimal, written as p/q.
Maximize
 z: 1/3 x + 1/7 y
Subject To
 r1: 2/3 x + 1/9 y <= 1
 r2: 1/11 x + 3/7 y <= 1
End
