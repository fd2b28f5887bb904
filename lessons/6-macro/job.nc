%row
G00 X0 Y0 Z0.2
#MACRO Row [Count=2 Pitch=5 Floor=-0.12]
G00 Z1
M30
