%begin-orbit
; Couples the orbit channel. From here on the job moves in Y and Z alone, and Y is the radius.
;
;   V.P.OrbitRadius    the greatest radius, in mm
;   V.P.OrbitFile      a subprogram with one turn of the contour at that radius, which it gets as
;                      @PL1. The default is a circle.
;   V.P.OrbitStartX    where the contour starts and ends. The default is X = the radius, Y = 0.
;   V.P.OrbitStartY
;   V.P.OrbitFeed      in mm/min. The default is 120.
;   V.P.OrbitScale     above this radius the contour is offset instead of scaled. The default is the
;                      greatest radius: always scaled.

$IF NOT [EXIST[V.P.Sinker.Eroding] AND V.P.Sinker.Eroding]
  #ERROR [ID=902 TEXT="An orbit needs the escape channel. Call begin-erosion.nc first."]
$ELSEIF V.P.Sinker.Orbiting
  #ERROR [ID=903 TEXT="An orbit has already begun. Call end-orbit.nc first."]
$ELSEIF NOT EXIST[V.P.OrbitRadius] OR V.P.OrbitRadius <= 0
  #ERROR [ID=904 TEXT="Set V.P.OrbitRadius to the greatest radius, in mm."]
$ENDIF

V.L.File = "orbit-circle.nc"
V.L.StartX = V.P.OrbitRadius
V.L.StartY = 0
V.L.Feed = 120
V.L.Scale = V.P.OrbitRadius
$IF EXIST[V.P.OrbitFile]
  V.L.File = V.P.OrbitFile
$ENDIF
$IF EXIST[V.P.OrbitStartX]
  V.L.StartX = V.P.OrbitStartX
$ENDIF
$IF EXIST[V.P.OrbitStartY]
  V.L.StartY = V.P.OrbitStartY
$ENDIF
$IF EXIST[V.P.OrbitFeed]
  V.L.Feed = V.P.OrbitFeed
$ENDIF
$IF EXIST[V.P.OrbitScale]
  V.L.Scale = MIN[V.P.OrbitScale, V.P.OrbitRadius]
$ENDIF

; No escape may be under way while the channels couple.
#CHANNEL INTERFACE OFF [ESCAPE WAIT]
#CHANNEL INTERFACE ON [EXTEND AX=Y FREEZE=X FREEZE=Y]
#MC_MovePath SYN [CH="CH-Orbit" JobID=61002 FileName="orbit-channel.nc" \
  @PL1=V.P.OrbitRadius @PL2=V.L.Scale @PL3=V.L.File @PL4=V.L.StartX @PL5=V.L.StartY @PL6=V.L.Feed \
  @PL7=V.G.SELECTED_CS.ROT.X @PL8=V.G.SELECTED_CS.ROT.Y @PL9=V.G.SELECTED_CS.ROT.Z]
#TRACK CHAN ON [DYN_CS="CH-Orbit" WAIT]
#WAIT SYN [ID="S-OrbitReady" CH="CH-Orbit"]
#CHANNEL INTERFACE ON [ESCAPE]
V.P.Sinker.Orbiting = TRUE
G19
M17
