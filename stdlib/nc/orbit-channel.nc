%orbit-channel
; The orbit channel's side of begin-orbit.nc. It turns until the down channel resets it.
;
;   @PL1, @PL2     the greatest radius, and the greatest at which the contour is scaled
;   @PL3           the contour's file
;   @PL4, @PL5     where the contour starts
;   @PL6           the feed
;   @PL7 to @PL9   the rotation of the down channel's coordinate system

G00 X0 Y0 Z0
#TRACK CHAN ON [EXTEND="CH-DownShape" MAX_SCALE=@PL2 MAX_EQUID=@PL1]
#CHANNEL INTERFACE ON [DYN_CS]
#BACKWARD STORAGE CLEAR
#CS ON [ORBIT] [0, 0, 0, @PL7, @PL8, @PL9]

; At radius 0 this moves no axis, so it may as well be quick.
G00 X@PL4 Y@PL5
G01 F@PL6

#RT CYCLE [ID="S-Orbit-RT-Loop" SCOPE=GLOBAL]
  V.RTG.LOOP.ENABLED = TRUE
#RT CYCLE END
#SIGNAL SYN [ID="S-OrbitReady" CH="CH-DownShape"]

V.L.Contour = @PL3
#RT WHILE
  L V.L.Contour
#RT ENDWHILE
M30
