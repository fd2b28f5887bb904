%no-floor
; The minus sign is missing, so the floor lies above the electrode.
G00 X0 Y0 Z0.2
#MACRO Row [Count=2 Pitch=5 Floor=0.5]
M30
