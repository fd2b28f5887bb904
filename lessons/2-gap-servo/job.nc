%gap-servo
; main.st replaces the F of the G01.
G00 Z0.3
G01 Z-0.02 F6
G00 Z1
M30
