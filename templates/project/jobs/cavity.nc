%cavity
; The gap servo replaces the F of each G01. S selects a row of technology.csv.
G00 X0 Y0 Z1
S1
G01 Z-0.4 F6
S2
G01 Z-0.5
G00 Z5
M30
