%sink
; The down channel erodes along this path, and the escape channel retreats along it.
G90 G01 X0 Y0 Z-0.01 F6
M17
