; Above Z0.5 the servo approaches for 1.5 s, which is more than one lap of EdmQuality.
G00 Z2
S1
G01 Z-0.3 F6
M30
