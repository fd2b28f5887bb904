%my-library-park
; Lifts the electrode clear, and only then moves it aside.
G90 G00 Z10
X20 Y0
M17
