// Brings the electrode down fast for the first millimetre, and slowly for the second.
PROGRAM main
VAR CONSTANT
    FAST     : LREAL := 2.0;     // mm/s
    SLOW     : LREAL := 0.5;     // mm/s
    CHANGE_Z : LREAL := -1.0;    // mm
END_VAR
    EdmSetVelocity(Channel := EDM_DOWN, Valid := TRUE, Velocity := FAST);

    WHILE EdmAxisPosition(EdmAxis.Z) > CHANGE_Z DO
        ;    // wait until the electrode is there
    END_WHILE

    EdmSetVelocity(Channel := EDM_DOWN, Valid := TRUE, Velocity := SLOW);
END_PROGRAM
