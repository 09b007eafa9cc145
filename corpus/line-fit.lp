\ The line with the least greatest error at three points: free variables.
Minimize
 error: e
Subject To
 over1: a + b - e <= 1
 under1: a + b + e >= 1
 over2: 2 a + b - e <= 3
 under2: 2 a + b + e >= 3
 over3: 4 a + b - e <= 4
 under3: 4 a + b + e >= 4
Bounds
 a free
 b free
End
