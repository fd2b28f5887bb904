PROGRAM main
VAR
    process : EdmProcess := (Adaptive := TRUE);
END_VAR
    process();
END_PROGRAM
