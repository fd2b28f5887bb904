%generator-change
V.P.OrbitRadius = 0.5

G00 X0 Y0 Z0
L begin-erosion.nc
L begin-orbit.nc

; Roughing. The PLC may break it off: the moves up to the mark are then dropped.
S1
G01 Z-2 F60
Y0.3
Z-3
Y0
#DEL DIST2GO

; Finishing, from wherever roughing ended.
#CHANNEL INTERFACE SET [ESCAPE GEOMETRY=ALPHA ANGLE=45]
S2
$IF V.A.ACT_POS.Z > -3
  G01 Y0 Z-3
$ENDIF
G01 Y0.5 F30
Y0
L end-erosion.nc
G00 Z1
M30
