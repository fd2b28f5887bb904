%shallow
; The first cavity's job, cut down to what real time erodes in some 20 seconds.

V.P.PathFile = "sink.nc"

#SLOPE [TYPE=STEP]
G17 G90 G00 X0 Y0 Z1
L begin-erosion.nc
L end-erosion.nc
G00 Z5
M30
