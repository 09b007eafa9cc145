* Rows with two sides, from a RANGES section.
NAME ranged-rows
OBJSENSE
    MAX
ROWS
 N z
 L total
 G gap
COLUMNS
    x z 3 total 1
    x gap 1
    y z 2 total 1
    y gap -1
RHS
    rhs total 6 gap -1
RANGES
    rng total 4 gap 2
ENDATA
