%sink
; The way in. The down channel erodes along it, and the escape channel retreats along it.

G17 G90 G01 X0 Y0 Z-0.6 F6
M17
