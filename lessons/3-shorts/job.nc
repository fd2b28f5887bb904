%shorts
V.P.PathFile = "sink.nc"
G00 X0 Y0 Z0.5
L begin-erosion.nc    ; couples the escape channel, and erodes along sink.nc
L end-erosion.nc
G00 Z1
M30
