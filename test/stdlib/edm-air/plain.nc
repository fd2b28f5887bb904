; No escape channel is coupled.
G01 Z-3 F60
M30
