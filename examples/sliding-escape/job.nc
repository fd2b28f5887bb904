%sliding-escape
; Sinks at radius 0.5, and escapes inwards and upwards at 30 degrees from the vertical.
V.P.OrbitRadius = 0.5
V.P.EscapeStrategy = "ALPHA"
V.P.EscapeAngle = 30

G00 X0 Y0 Z0
L begin-erosion.nc
L begin-orbit.nc
G01 Z-1 F60
Y0.5
Z-3
Y0
L end-erosion.nc
G00 Z1
M30
