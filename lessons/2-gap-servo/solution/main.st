// Feeds the electrode into the workpiece.
PROGRAM main
VAR CONSTANT
    TARGET : LREAL := 42.0;     // V
    GAIN   : LREAL := 0.002;    // mm/s for each volt above the target
END_VAR
VAR
    feed : LREAL;    // mm/s, positive towards the work
END_VAR
    generator.enable := TRUE;

    // A wide gap reads high, so advance. A narrow one reads low, so retreat.
    feed := GAIN * (gap.volts - TARGET);
    EdmSetVelocity(Channel := EDM_DOWN, Valid := TRUE, Velocity := feed);
END_PROGRAM
