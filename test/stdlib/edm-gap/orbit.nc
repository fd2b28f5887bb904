V.P.OrbitRadius = 0.1
G00 Z1
S[V.E.row]
L begin-erosion.nc
L begin-orbit.nc
G01 Z-0.2 F6
Y0.1
G04 1
G00 Y0
L end-erosion.nc
G00 Z1
M30
