%alternating-orbit
; The down channel steps to the next disc and waits. The orbit makes one whole turn and waits.
V.P.OrbitRadius = 0.8
V.P.OrbitFile = "one-turn.nc"
V.P.OrbitFeed = 300
"Turn" = "1"
"Turned" = "2"

G00 X0 Y0 Z0
L begin-erosion.nc
L begin-orbit.nc
$FOR P1 = 1, 4
  G01 Y[1 - 0.2 * P1] Z[-0.5 * P1] F60
  #SIGNAL SYN [ID="Turn" CH="CH-Orbit"]
  #WAIT SYN [ID="Turned" CH="CH-Orbit"]
$ENDFOR
G01 Y0
L end-erosion.nc
G00 Z1
M30
