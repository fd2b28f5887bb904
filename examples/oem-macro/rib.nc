%rib
G00 X0 Y0 Z1
#MACRO ["Oem.DeepRib"] [Top=0 Bottom=-3 Peck=1 Orbit=0.05 RoughRow=6 FinishRow=3]
G00 Z5
M30
