* Source:     Pyomo MPS Writer
* Format:     Free MPS
*
NAME mix
OBJSENSE
 MAX
ROWS
 N  profit
 L  c_u_cap_
 G  c_l_need_
 G  r_l_band_
 L  r_u_band_
 E  c_e_tie_
 E  c_e_ONE_VAR_CONSTANT
COLUMNS
     q(t) profit -1.0000000000000001e-05
     q(t) r_l_band_ 2
     q(t) r_u_band_ 2
     q(v) profit 1
     q(v) c_e_tie_ 1
     q(w) profit 0.5
     q(w) c_u_cap_ 1
     q(w) c_e_tie_ -1
     q(x) profit 3
     q(x) c_u_cap_ 1
     q(x) c_l_need_ 0.10000000000000001
     q(x) r_l_band_ 1
     q(x) r_u_band_ 1
     q(_y(1_2)_) profit 2
     q(_y(1_2)_) c_u_cap_ 1
     q(_y(1_2)_) r_l_band_ -1
     q(_y(1_2)_) r_u_band_ -1
     q(z) profit -1
     q(z) c_l_need_ 1
     q(z) c_e_tie_ 1
     ONE_VAR_CONSTANT profit 7
     ONE_VAR_CONSTANT c_e_ONE_VAR_CONSTANT 1
RHS
     RHS c_u_cap_ 4
     RHS c_l_need_ -2
     RHS r_l_band_ -1
     RHS r_u_band_ 3
     RHS c_e_tie_ 4
     RHS c_e_ONE_VAR_CONSTANT 1
BOUNDS
 LO BOUND q(t) -3
 LO BOUND q(v) 2.5
 UP BOUND q(v) 2.5
 MI BOUND q(w)
 UP BOUND q(w) -2
 LO BOUND q(x) 0
 LO BOUND q(_y(1_2)_) -1
 UP BOUND q(_y(1_2)_) 4
 FR BOUND q(z)
ENDATA
