%thread
; Three turns of a right-hand thread. With C in the feed group, F counts its degrees as well.
P1 = 1.5   ; the pitch
#FGROUP [X, Y, Z, C]
G90 G01 Z[-3 * P1] C[-3 * 360] F12000
M17
