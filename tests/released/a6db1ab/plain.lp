Maximize
 obj: 7 x1 + 2 x2
Subject To
 R1: - x1 + 2 x2 <= 4
 R2: 5 x1 + x2 <= 20
Bounds
End
