%cavity
; Sinks along a path, then widens the cavity with a circular orbit.
; The ST program replaces the F of each G01 with the gap servo's feed.

V.P.PathFile = "sink.nc"
V.P.OrbitRadius = 0.4

#SLOPE [TYPE=STEP]
G17 G90 G00 X0 Y0 Z1

; Couple the escape channel, which makes the retreats and the jumps, and erode along the path.
L begin-erosion.nc

; Couple the orbit channel. From here on, Y is the orbit's radius.
L begin-orbit.nc
G01 Y=V.P.OrbitRadius F6
G04 1.5     ; a whole lap at the final size
G00 Y0

L end-erosion.nc
G00 Z5
M30
