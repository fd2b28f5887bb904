%debris
V.P.PathFile = "sink.nc"
G00 X0 Y0 Z1
L begin-erosion.nc
L end-erosion.nc
G00 Z1
M30
