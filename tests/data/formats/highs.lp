\ File written by HiGHS .lp file handler
max
 obj: +3 x +2 y(1,2) -1 z +0.5 w +1 v -1.0000000000000001e-05 t  +7
st
 cap: +1 x +1 y(1,2) +1 w <= +4
 need: +0.10000000000000001 x +1 z >= -2
 bandlo: +1 x -1 y(1,2) +2 t >= -1
 bandup: +1 x -1 y(1,2) +2 t <= +3
 tie: +1 z -1 w +1 v = +4
bounds
 -1 <= y(1,2) <= 4
 z free
 -inf <= w <= -2
 v = 2.5
 -3 <= t
end
