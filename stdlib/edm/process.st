(* The default process logic, which runs a job that comes with no ST of its own.

   With a workpiece it servos the gap and jumps to flush, higher as the cavity deepens. With none it
   makes a dry run. Either way it answers the job's M, S and T functions. *)
FUNCTION_BLOCK EdmProcess
VAR_INPUT
    DelayUs         : LREAL := 30.0;     // the ignition delay that the servo holds
    JumpInterval    : TIME := T#1s;      // of erosion between two jumps; T#0s for no jumps
    JumpHeight      : LREAL := 0.5;      // mm, at the surface
    JumpHeightPerMm : LREAL := 0.25;     // mm more for each mm of depth
    ContinueStops   : BOOL := TRUE;      // go on after M00 and M01, as there is no operator
    RealGap         : BOOL;              // a real generator fills `gap`: erode, with no model
END_VAR
VAR_OUTPUT
    Jumps : UDINT;
END_VAR
VAR
    answer   : EdmAnswer;
    dryRun   : EdmDryRun;
    leave    : EdmLeaveSurface;
    servo    : EdmDelayServo;
    feed     : EdmFeed;
    jump     : EdmJump;
    pathJump : EdmPathJump;
    jumpDue  : TON;
    stuck    : TON;
    sparked  : BOOL;
    topMm    : LREAL;    // the highest Z at which the electrode has sparked
END_VAR
VAR_TEMP
    running : BOOL;
    eroding : BOOL;
    zMm     : LREAL;
    height  : LREAL;
END_VAR
    answer(ContinueStops := ContinueStops);
    IF NOT (gapModel.active OR RealGap) THEN
        dryRun();
        RETURN;
    END_IF

    running := NOT gpCh[EDM_DOWN]^.bahn_state.program_end_r;
    zMm := gpCh[EDM_DOWN]^.bahn_state.coord_r[2].acs_position_r / EDM_COUNTS_PER_MM;
    leave(Z := zMm);
    servo(Enable := generator.enable, TargetUs := DelayUs);

    // Jumps
    IF gap.normalShare > 0.0 AND (zMm > topMm OR NOT sparked) THEN
        topMm := zMm;
        sparked := TRUE;
    END_IF
    height := JumpHeight + JumpHeightPerMm * MAX(0.0, topMm - zMm);
    eroding := generator.enable AND NOT (servo.InAir OR jump.Busy);
    jumpDue(IN := eroding AND JumpInterval > T#0s, PT := JumpInterval);
    jump(Execute := jumpDue.Q AND EdmCanEscape(), Height := height);
    pathJump(Execute := jumpDue.Q AND NOT gpCh[EDM_ESCAPE]^.bahn_state.escape_enabled_r,
             Height := height);
    IF jump.Done OR pathJump.Done THEN
        Jumps := Jumps + 1;
    END_IF

    IF leave.Busy THEN
        feed.Feed := leave.Feed;
    ELSIF pathJump.Busy THEN
        feed.Feed := pathJump.Feed;
    ELSE
        feed.Feed := servo.Feed;
    END_IF
    feed(Hold := jump.Busy, HoldOrbit := servo.Tight);

    // Left on through a jump, the generator would widen the walls.
    generator.enable := running AND NOT (leave.Busy OR jump.Active OR pathJump.Busy);

    stuck(IN := running AND gap.contact AND NOT leave.Busy, PT := T#5s);
    IF leave.Error OR stuck.Q THEN
        __HOST('fault', 'The electrode touches the workpiece and has no way back.',
               'Begin the erosion well clear of the workpiece: put G00 Z1 before the first G01.');
    END_IF
END_FUNCTION_BLOCK
