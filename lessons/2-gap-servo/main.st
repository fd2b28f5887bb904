// Feeds the electrode into the workpiece.
PROGRAM main
VAR
    feed : LREAL;    // mm/s, positive towards the work
END_VAR
    generator.enable := TRUE;

    feed := 0.05;
    EdmSetVelocity(Channel := EDM_DOWN, Valid := TRUE, Velocity := feed);
END_PROGRAM
