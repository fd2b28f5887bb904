%screw-electrode
V.P.PathFile = "thread.nc"

C[MODULO=OFF]
G00 X0 Y0 Z0 C0
L begin-erosion.nc
L end-erosion.nc
G01 Z0 C0 F36000   ; out along the thread
G00 Z1
M30
