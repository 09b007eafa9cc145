
Primal ray (name, value):
y	                         1
All other entries are zero.

Primal solution (name, value):
y	3
All other variables are zero. Solution has 1 nonzero entries.
