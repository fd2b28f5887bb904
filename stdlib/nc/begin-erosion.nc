%begin-erosion
; Couples the escape channel where the electrode stands, and erodes along the path, if there is one.
;
;   V.P.PathFile        a subprogram with the moves of the path. Both channels run it, so it sets its
;                       own modes and F. Before an orbit it must end at X0 Y0.
;   V.P.EscapeStrategy  "FLAT" (the default), "ALPHA", "POINT" or "BISECTOR", with
;   V.P.EscapeAngle                       for ALPHA,
;   V.P.EscapePointY, V.P.EscapePointZ    for POINT, and
;   V.P.EscapeD1, V.P.EscapeD2            for BISECTOR.

$IF EXIST[V.P.Sinker.Eroding] AND V.P.Sinker.Eroding
  #ERROR [ID=901 TEXT="Erosion has already begun. Call end-erosion.nc first."]
$ENDIF

V.L.Strategy = "FLAT"
$IF EXIST[V.P.EscapeStrategy]
  V.L.Strategy = V.P.EscapeStrategy
$ENDIF

$IF V.L.Strategy == "ALPHA"
  #CHANNEL INTERFACE ON [ESCAPE GEOMETRY=ALPHA ANGLE=V.P.EscapeAngle]
$ELSEIF V.L.Strategy == "POINT"
  #CHANNEL INTERFACE ON [ESCAPE GEOMETRY=POINT POINT_Y=V.P.EscapePointY POINT_Z=V.P.EscapePointZ]
$ELSEIF V.L.Strategy == "BISECTOR"
  #CHANNEL INTERFACE ON [ESCAPE GEOMETRY=BISECTOR BISEC_D1=V.P.EscapeD1 BISEC_D2=V.P.EscapeD2]
$ELSE
  #CHANNEL INTERFACE ON [ESCAPE GEOMETRY=V.L.Strategy]
$ENDIF
#TRACK CHAN ON [DYN_CS="CH-Escape" SUPERIMPOSE]

V.L.Path = ""
$IF EXIST[V.P.PathFile]
  V.L.Path = V.P.PathFile
$ENDIF

#MC_MovePath SYN [CH="CH-Escape" JobID=61001 FileName="escape-channel.nc" \
  @PL1=V.A.ACS.ABS.X @PL2=V.A.ACS.ABS.Y @PL3=V.A.ACS.ABS.Z \
  @PL4=V.A.ACS.ABS.A @PL5=V.A.ACS.ABS.B @PL6=V.A.ACS.ABS.C \
  @PL7=V.G.SELECTED_CS.TRANS.X @PL8=V.G.SELECTED_CS.TRANS.Y @PL9=V.G.SELECTED_CS.TRANS.Z \
  @PL10=V.G.SELECTED_CS.ROT.X @PL11=V.G.SELECTED_CS.ROT.Y @PL12=V.G.SELECTED_CS.ROT.Z \
  @PL13=V.G.TRAFO_ACTIVE @PL14=V.G.KIN[503].PARAM[4] \
  @PL15=V.L.Path @PL16=EXIST[V.P.OrbitRadius]]
#WAIT MC_Status [JobID=61001 MC_DONE]
V.P.Sinker.Eroding = TRUE
V.P.Sinker.Orbiting = FALSE

$IF V.L.Path != ""
  L V.L.Path
$ENDIF
M17
