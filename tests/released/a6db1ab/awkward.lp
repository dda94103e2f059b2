\ lpviz: C1_oak_table stands for 'oak table'
\ lpviz: C2_x stands for 'x′'
\ lpviz: C3_1_1 stands for '=1+1'
\ lpviz: C4_max stands for 'max'
\ lpviz: C5 stands for '椅子'
\ lpviz: R1_wood_dry stands for 'wood, dry'
\ lpviz: R3_2nd stands for '2nd'
\ lpviz: 0.33333333333333333333 stands for 1/3
\ lpviz: 0.28571428571428571429 stands for 2/7
\ lpviz: 3.1428571428571428571 stands for 22/7
\ lpviz: 1.6666666666666666667 stands for 5/3
Minimize
 obj: 0.33333333333333333333 C1_oak_table - 2 C2_x + 0.1 C3_1_1 + 0 C4_max
   + 5 C5 - 2.25
Subject To
 R1_wood_dry: C1_oak_table + 0.28571428571428571429 C2_x + C4_max
   = 3.1428571428571428571
 R2: - C2_x + 1e-12 C3_1_1 + C5 >= -4
 R3_2nd: 3 C1_oak_table <= 0
Bounds
 C1_oak_table free
 -3 <= C2_x <= 1.6666666666666666667
 0 <= C3_1_1 <= 1
 -inf <= C4_max <= 0
 2 <= C5 <= +inf
General
 C2_x C3_1_1
End
