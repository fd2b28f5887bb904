%end-orbit
; Uncouples the orbit channel, at radius 0. The escape channel stays, so another orbit can follow.

$IF NOT [EXIST[V.P.Sinker.Orbiting] AND V.P.Sinker.Orbiting]
  #ERROR [ID=905 TEXT="No orbit has begun. Call begin-orbit.nc first."]
$ENDIF

#CHANNEL INTERFACE OFF [ESCAPE WAIT]
#CHANNEL INTERFACE OFF [EXTEND]
#TRACK CHAN OFF [DYN_CS]
#MCV_GroupResetForced SYN [CH="CH-Orbit" JobID=61003]
#WAIT MC_Status [JobID=61003 MC_DONE]
#CHANNEL INTERFACE ON [ESCAPE]
V.P.Sinker.Orbiting = FALSE
G17
M17
