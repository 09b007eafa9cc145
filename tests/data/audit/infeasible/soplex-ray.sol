
Dual ray (name, value):
r1	                       1/6
r2	                     -1/12
All other entries are zero.
No dual (rational) solution available.
