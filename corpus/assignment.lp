\ Three workers and three jobs: every vertex is whole and highly degenerate.
Minimize
 hours: 7 x11 + 4 x12 + 6 x13 + 3 x21 + 5 x22 + 8 x23 + 6 x31 + 4 x32 + 9 x33
Subject To
 worker1: x11 + x12 + x13 = 1
 worker2: x21 + x22 + x23 = 1
 worker3: x31 + x32 + x33 = 1
 job1: x11 + x21 + x31 = 1
 job2: x12 + x22 + x32 = 1
 job3: x13 + x23 + x33 = 1
End
