%directions
; Turns by 30 degrees each time that the down channel asks.
#CHANNEL SET [FAST_FORWARD_IN_CENTER=ON]
$FOR P1 = 30, 360, 30
  #WAIT SYN [ID="Go" CH="CH-DownShape"]
  G03 X[@PL1 * COS[P1]] Y[@PL1 * SIN[P1]] R@PL1
  #SIGNAL SYN [ID="There" CH="CH-DownShape"]
$ENDFOR
M17
