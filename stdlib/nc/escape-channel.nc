%escape-channel
; The escape channel's side of begin-erosion.nc.
;
;   @PL1 to @PL6    the axes at the start of the path
;   @PL7 to @PL12   the down channel's coordinate system
;   @PL13, @PL14    whether the C-axis kinematics are on, and their offset
;   @PL15           the path's file, or ""
;   @PL16           whether an orbit follows

X[SET_POSITION POS=@PL1] Y[SET_POSITION POS=@PL2] Z[SET_POSITION POS=@PL3]
A[SET_POSITION POS=@PL4] B[SET_POSITION POS=@PL5] C[SET_POSITION POS=@PL6]

; The gap servo turns round every few cycles. A limit on the jerk would make it lag.
#SLOPE [TYPE=STEP]

$IF @PL13
  #KIN ID[503]
  V.G.KIN[503].PARAM[4] = @PL14
  #TRAFO ON
$ENDIF

V.L.Path = @PL15
#ESCAPE PATH DEF BEGIN
#CS ON [PATH] [@PL7, @PL8, @PL9, @PL10, @PL11, @PL12]
#ESCAPE PATH BACKWARD STOP
$IF V.L.Path != ""
  L V.L.Path
$ENDIF
#ESCAPE PATH POST SEQUENCE
#CS DEL ALL
#ESCAPE PATH DEF END

$IF @PL16
  #TRACK CHAN ON [ESCAPE="CH-Escape" START_POS="CH-DownShape" EXTEND_PARAM="CH-Orbit"]
$ELSE
  #TRACK CHAN ON [ESCAPE="CH-Escape" START_POS="CH-DownShape"]
$ENDIF
#CHANNEL INTERFACE ON [DYN_CS]
M30
