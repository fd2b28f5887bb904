%elliptical-corner
; A quarter of an ellipse, from the bottom of the cavity out to its wall, while the orbit turns.
P1 = 0.6    ; the half axis along the radius
P2 = 0.25   ; the half axis along Z
P3 = -2     ; the height of its centre

; These shares of the half axes put the spline's middle on the ellipse, and the rest within 0.4 %.
P10 = SQRT[2] / 6
P11 = [6 * SIN[45] - 1 - P10] / 4

V.P.OrbitRadius = P1
V.P.OrbitFeed = 600

G00 X0 Y0 Z0
L begin-erosion.nc
L begin-orbit.nc
G01 Z[P3 - P2] F120

#SPLINE TYPE REDBSPLINE
#SPLINE ON
Y[P10 * P1] Z[P3 - P2] F12
Y[P11 * P1] Z[P3 - P11 * P2]
YP1 Z[P3 - P10 * P2]
YP1 ZP3
#SPLINE OFF

G01 Y0 F60
L end-erosion.nc
G00 Z1
M30
