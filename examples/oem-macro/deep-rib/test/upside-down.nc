G00 Z1
#MACRO DeepRib [Bottom=2]
M30
