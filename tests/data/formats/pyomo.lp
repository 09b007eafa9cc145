\* Source Pyomo model name=mix *\

max 
profit:
+7 ONE_VAR_CONSTANT
+3 q(x)
+2 q(_y(1_2)_)
-1 q(z)
+0.5 q(w)
+1 q(v)
-1e-05 q(t)

s.t.

c_u_cap_:
+1 q(x)
+1 q(_y(1_2)_)
+1 q(w)
<= 4

c_l_need_:
+0.1 q(x)
+1 q(z)
>= -2

r_l_band_:
+1 q(x)
-1 q(_y(1_2)_)
+2 q(t)
>= -1

r_u_band_:
+1 q(x)
-1 q(_y(1_2)_)
+2 q(t)
<= 3

c_e_tie_:
+1 q(z)
-1 q(w)
+1 q(v)
= 4

bounds
   1 <= ONE_VAR_CONSTANT <= 1
   0 <= q(x) <= +inf
   -1 <= q(_y(1_2)_) <= 4
   -inf <= q(z) <= +inf
   -inf <= q(w) <= -2
   2.5 <= q(v) <= 2.5
   -3 <= q(t) <= +inf
end
