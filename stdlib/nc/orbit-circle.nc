%orbit-circle
; A contour for begin-orbit.nc: a circle of radius @PL1, anticlockwise.
G17 G90 G162
G03 X-@PL1 Y0 I-@PL1 J0
G03 X@PL1 Y0 I@PL1 J0
M17
