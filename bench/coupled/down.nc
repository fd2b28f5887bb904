%coupled
; Widens a cavity under an orbit, slowly enough to outlast the benchmark.
V.P.OrbitRadius = 0.4
V.P.OrbitFeed = 120
L begin-erosion.nc
L begin-orbit.nc
G01 Y0.1 Z-2 F600
M55
Y0.4 Z-90 F0.6
M30
