NAME          LPVIZ
OBJSENSE
    MAX
ROWS
 N  obj
 L  R1
 L  R2
COLUMNS
    x1        obj                  7
    x1        R1                  -1
    x1        R2                   5
    x2        obj                  2
    x2        R1                   2
    x2        R2                   1
RHS
    RHS       R1                   4
    RHS       R2                  20
BOUNDS
ENDATA
