%half-spherical-orbit
; Each pass swings to both sides of a half sphere of radius 1: a negative Y mirrors the orbit.
V.P.OrbitRadius = 1
V.P.OrbitFile = "directions.nc"
"Go" = "1"
"There" = "2"

G00 X0 Y0 Z0
L begin-erosion.nc
L begin-orbit.nc
G01 Z-2 F240

; The channel itself tests this flag at the end of each pass, so the decoder need not stop it to ask.
#RT CYCLE [ID=1 SCOPE=GLOBAL]
  V.RTG.LOOP.ENABLED = V.E.keepSwinging
#RT CYCLE END

#RT WHILE
  G03 Y1 Z-1 J0 K1
  G02 Y-1 Z-1 J-1 K0
  G03 Y0 Z-2 J1 K0
  #SIGNAL SYN [ID="Go" CH="CH-Orbit"]
  #WAIT SYN [ID="There" CH="CH-Orbit"]
#RT ENDWHILE

L end-erosion.nc
G00 Z1
M30
