// Brings the electrode down fast for the first millimetre, and slowly for the second.
PROGRAM main
VAR CONSTANT
    FAST     : LREAL := 2.0;     // mm/s
    SLOW     : LREAL := 0.5;     // mm/s
    CHANGE_Z : LREAL := -1.0;    // mm
END_VAR
    // Each scan decides anew from where the electrode is now, and returns.
    IF EdmAxisPosition(EdmAxis.Z) > CHANGE_Z THEN
        EdmSetVelocity(Channel := EDM_DOWN, Valid := TRUE, Velocity := FAST);
    ELSE
        EdmSetVelocity(Channel := EDM_DOWN, Valid := TRUE, Velocity := SLOW);
    END_IF
END_PROGRAM
