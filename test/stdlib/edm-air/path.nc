V.P.PathFile = "line.nc"
L begin-erosion.nc
L end-erosion.nc
M30
