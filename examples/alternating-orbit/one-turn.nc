%one-turn
#WAIT SYN [ID="Turn" CH="CH-DownShape"]
L orbit-circle.nc
#SIGNAL SYN [ID="Turned" CH="CH-DownShape"]
M17
