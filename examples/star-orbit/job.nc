%star-orbit
; The orbit stands in one corner while the down channel swings out and back. They meet at radius 0.
V.P.OrbitRadius = 0.5
V.P.OrbitFile = "corners.nc"
V.P.OrbitStartY = -0.5
"Go" = "1"
"There" = "2"

G00 X0 Y0 Z0
L begin-erosion.nc
L begin-orbit.nc
G01 Z-2 F120
$FOR P1 = 1, 4
  #SIGNAL SYN [ID="Go" CH="CH-Orbit"]
  #WAIT SYN [ID="There" CH="CH-Orbit"]
  G03 Y0.5 Z-1.5 J0 K0.5 F60
  G01 Z-1
  Z-1.5
  G02 Y0 Z-2 J-0.5 K0
$ENDFOR
L end-erosion.nc
G00 Z1
M30
