#MACRO ["MyLibrary.Sink"] [Depth=-1]
M30
