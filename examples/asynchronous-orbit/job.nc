%asynchronous-orbit
; The contour is offset down to R 0.3, which keeps the shape of its corners, and scaled below that.
V.P.OrbitRadius = 0.6
V.P.OrbitScale = 0.3
V.P.OrbitFile = "rounded-square.nc"
V.P.OrbitFeed = 300

G00 X0 Y0 Z0
L begin-erosion.nc
L begin-orbit.nc
G01 Y0.2 F60
Y0.6 Z-2
Y0
L end-erosion.nc
G00 Z1
M30
