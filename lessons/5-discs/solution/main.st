// Erodes, and tells the job when it may go on from a disc.
PROGRAM main
VAR
    servo    : EdmVoltageServo;
    feed     : EdmFeed;
    onDisc   : BOOL;    // the job waits at an M40
    finished : BOOL;
    clearLap : TON;
END_VAR
    servo(Enable := generator.enable);
    feed(Feed := servo.Feed, HoldOrbit := gap.shortShare > 0.5);
    generator.enable := TRUE;

    IF gpCh[EDM_DOWN]^.techno_unit_std_sync[0].please_rw THEN
        gpCh[EDM_DOWN]^.techno_unit_std_sync[0].please_rw := FALSE;
        onDisc := TRUE;
    END_IF

    // Wherever material is left the servo retracts, and the lap begins again.
    clearLap(IN := onDisc AND EdmRetracted() < 0.005, PT := T#3.8s);
    finished := clearLap.Q;

    IF onDisc AND finished THEN
        gpCh[EDM_DOWN]^.techno_unit_std_sync[0].done_w := TRUE;
        onDisc := FALSE;
    END_IF
END_PROGRAM
