%L next-corner
#WAIT SYN [ID="Go" CH="CH-DownShape"]
G01 X[P1 * @PL1] Y[P2 * @PL1]
#SIGNAL SYN [ID="There" CH="CH-DownShape"]
M17

%corners
; At radius 0 the orbit moves no axis, so it can leap to the next corner.
#CHANNEL SET [FAST_FORWARD_IN_CENTER=ON]
P1 = 1 P2 = 1
LL next-corner
P1 = -1
LL next-corner
P2 = -1
LL next-corner
P1 = 1
LL next-corner
M17
