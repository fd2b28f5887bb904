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
END_VAR
VAR_OUTPUT
    Jumps : UDINT;
END_VAR
VAR
    answer   : EdmAnswer;
    dryRun   : EdmDryRun;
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
    zMm    : LREAL;
    height : LREAL;
END_VAR
    answer(ContinueStops := ContinueStops);
    IF NOT gapModel.active THEN
        dryRun();
        RETURN;
    END_IF

    servo(Enable := generator.enable, TargetUs := DelayUs);

    zMm := gpCh[EDM_DOWN]^.bahn_state.coord_r[2].acs_position_r / EDM_COUNTS_PER_MM;
    IF gap.normalShare > 0.0 AND (zMm > topMm OR NOT sparked) THEN
        topMm := zMm;
        sparked := TRUE;
    END_IF
    height := JumpHeight + JumpHeightPerMm * MAX(0.0, topMm - zMm);

    jumpDue(IN := JumpInterval > T#0s AND generator.enable AND NOT (servo.InAir OR jump.Busy), PT := JumpInterval);
    jump(Execute := jumpDue.Q AND EdmCanEscape(), Height := height);
    pathJump(Execute := jumpDue.Q AND NOT gpCh[EDM_ESCAPE]^.bahn_state.escape_enabled_r, Height := height);
    IF jump.Done OR pathJump.Done THEN
        Jumps := Jumps + 1;
    END_IF

    feed(Feed := SEL(pathJump.Busy, servo.Feed, pathJump.Feed), Hold := jump.Busy, HoldOrbit := servo.Tight);

    // Left on through a jump, the generator would widen the walls.
    generator.enable := NOT (jump.Active OR pathJump.Busy OR gpCh[EDM_DOWN]^.bahn_state.program_end_r);

    stuck(IN := gap.contact AND NOT gpCh[EDM_DOWN]^.bahn_state.program_end_r, PT := T#5s);
    IF stuck.Q THEN
        __HOST('fault', 'The electrode touches the workpiece and has no way back.',
            'Begin the erosion clear of the workpiece: put G00 Z1 before the first G01.');
    END_IF
END_FUNCTION_BLOCK
