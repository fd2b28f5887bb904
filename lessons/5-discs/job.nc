%discs
V.P.PathFile = "sink.nc"
V.P.OrbitRadius = 0.3
V.P.OrbitFeed = 30    ; mm/min, so a lap takes 3.8 s

G00 X0 Y0 Z0.5
L begin-erosion.nc
L begin-orbit.nc      ; from here on, Y is the radius of the orbit

G01 Y0.15 F6
M40                   ; the first disc: the job waits here for main.st
G01 Y0.3
M40                   ; the second disc
G00 Y0

L end-erosion.nc
G00 Z1
M30
