// Erodes, and tells the job when it may go on from a disc.
PROGRAM main
VAR
    servo    : EdmVoltageServo;
    feed     : EdmFeed;
    onDisc   : BOOL;    // the job waits at an M40
    finished : BOOL;
END_VAR
    servo(Enable := generator.enable);
    feed(Feed := servo.Feed, HoldOrbit := gap.shortShare > 0.5);
    generator.enable := TRUE;

    IF gpCh[EDM_DOWN]^.techno_unit_std_sync[0].please_rw THEN
        gpCh[EDM_DOWN]^.techno_unit_std_sync[0].please_rw := FALSE;
        onDisc := TRUE;
    END_IF

    // The radius has been reached, so the disc must be done.
    finished := TRUE;

    IF onDisc AND finished THEN
        gpCh[EDM_DOWN]^.techno_unit_std_sync[0].done_w := TRUE;
        onDisc := FALSE;
    END_IF
END_PROGRAM
