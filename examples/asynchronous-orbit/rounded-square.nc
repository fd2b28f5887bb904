%rounded-square
P1 = @PL1      ; from the centre to a side
P2 = 0.4       ; the radius of the corners
P3 = P1 - P2   ; from the middle of a side to its end

G01 XP1 YP3
G03 XP3 YP1 RP2
G01 X-P3
G03 X-P1 YP3 RP2
G01 Y-P3
G03 X-P3 Y-P1 RP2
G01 XP3
G03 XP1 Y-P3 RP2
G01 Y0
M17
