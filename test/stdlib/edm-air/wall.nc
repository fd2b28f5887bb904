; Orbits at radius 0.5, where the down channel's F is 1 mm/s and the orbit's 2 mm/s.
V.P.OrbitRadius = 0.5
L begin-erosion.nc
L begin-orbit.nc
G01 Y0.5 F60
Z-3
Y0
#DEL DIST2GO
G01 Y0
L end-erosion.nc
M30
