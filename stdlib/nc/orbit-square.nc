%orbit-square
; A contour for begin-orbit.nc: a square whose sides are @PL1 from its centre, anticlockwise.
G17 G90 G01 X@PL1 Y@PL1
X-@PL1
Y-@PL1
X@PL1
Y0
M17
