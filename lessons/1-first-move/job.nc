%first-move
; The job says where to go. main.st says how fast, in place of this F.
G01 Z-2 F60
M30
