* lpviz: C1_oak_table stands for 'oak table'
* lpviz: C2_x stands for 'x′'
* lpviz: C5 stands for '椅子'
* lpviz: R1_wood_dry stands for 'wood, dry'
* lpviz: 0.33333333333333333333 stands for 1/3
* lpviz: 0.28571428571428571429 stands for 2/7
* lpviz: 3.1428571428571428571 stands for 22/7
* lpviz: 1.6666666666666666667 stands for 5/3
NAME          LPVIZ
ROWS
 N  obj
 E  R1_wood_dry
 G  R2
 L  2nd
COLUMNS
    C1_oak_table  obj       0.33333333333333333333
    C1_oak_table  R1_wood_dry             1
    C1_oak_table  2nd                  3
    MARKER    'MARKER'                 'INTORG'
    C2_x      obj                 -2
    C2_x      R1_wood_dry  0.28571428571428571429
    C2_x      R2                  -1
    =1+1      obj                0.1
    =1+1      R2               1e-12
    MARKER    'MARKER'                 'INTEND'
    max       R1_wood_dry             1
    C5        obj                  5
    C5        R2                   1
RHS
    RHS       obj               2.25
    RHS       R1_wood_dry  3.1428571428571428571
    RHS       R2                  -4
BOUNDS
 FR BND       C1_oak_table
 LO BND       C2_x                -3
 UP BND       C2_x      1.6666666666666666667
 LO BND       =1+1                 0
 UP BND       =1+1                 1
 MI BND       max
 UP BND       max                  0
 LO BND       C5                   2
ENDATA
