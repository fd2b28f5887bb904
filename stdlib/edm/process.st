// What a process macro asks of EdmProcess for the time being. It comes before the technology row.
TYPE EdmOverrides :
STRUCT
    JumpHeight   : LREAL;    // mm; 0 is not set
    JumpInterval : LREAL;    // s; 0 is not set
    NoJumps      : BOOL;
    NoSparks     : BOOL;     // the generator is off and each move keeps its F, as for probing
    Hold         : BOOL;     // the generator is off and the channels stand still
END_STRUCT
END_TYPE

VAR_GLOBAL
    edmOverride : EdmOverrides;
END_VAR

(* The whole process logic in one block. It runs any job that comes with no ST of its own.

   With a workpiece it servos the gap, guards it and jumps to flush it. With none it makes a dry
   run. Either way it answers the job's M, S and T functions. Where the technology row in force gives a
   delay, a jump height or an interval, that comes before the input. *)
FUNCTION_BLOCK EdmProcess EXTENDS EdmBlock
VAR_INPUT
    DelayUs         : LREAL := 30.0;     // the ignition delay that the servo holds
    JumpInterval    : TIME := T#1s;      // of erosion between two jumps; T#0s for no jumps
    JumpHeight      : LREAL := 0.5;      // mm, at the surface
    JumpHeightPerMm : LREAL := 0.25;     // mm more for each mm of depth
    Adaptive        : BOOL;              // EdmAdaptiveControl sets the jumps and the off time
    Mode            : EdmOrbitMode;
    SlidingDistance : LREAL;             // mm
    Hold            : BOOL;              // the generator is off and the channels stand still
    ContinueStops   : BOOL := TRUE;      // go on after M00 and M01, as there is no operator
    RealGap         : BOOL;              // a real generator fills `gap`: erode, with no model
END_VAR
VAR_OUTPUT
    Jumps : UDINT;
END_VAR
VAR
    answer     : EdmAnswer;
    dryRun     : EdmDryRun;
    leave      : EdmLeaveSurface;
    servo      : EdmDelayServo;
    protection : EdmProtection;
    timed      : EdmTimedJumps;
    control    : EdmAdaptiveControl;
    flush      : EdmFlush;
    feed       : EdmFeed;
    macro      : EdmMacroLink;
END_VAR
VAR_TEMP
    held    : BOOL;
    working : BOOL;
END_VAR
    Busy := EdmJobRuns();
    held := Hold OR edmOverride.Hold;
    answer(ContinueStops := ContinueStops);
    macro(Dry := NOT (gapModel.active OR gapFromDevice OR RealGap));
    IF NOT (gapModel.active OR gapFromDevice OR RealGap) THEN
        dryRun(Hold := held);
        RETURN;
    ELSIF (edmOverride.NoSparks OR macro.NoSparks) AND NOT flush.Busy AND EdmRetracted() <= 0.0 THEN
        generator.enable := FALSE;
        dryRun(Hold := held);
        // EdmFeed is not called now, so it cannot let go of an orbit that it was holding.
        gpCh[EDM_ORBIT]^.bahn_mc_control.feedhold.command_w := held;
        macro.Probe();
        RETURN;
    END_IF

    leave(Z := EdmAxisPosition(EdmAxis.Z));
    working := Busy AND NOT (held OR leave.Busy);
    servo(Enable := generator.enable, TargetUs := FirstSet(edmTechnology.Active.DelayUs, DelayUs));
    protection(Enable := working, ServoFeed := servo.Feed);
    Jump(Eroding := working AND generator.enable AND NOT (servo.InAir OR flush.Busy), Held := held);
    feed(Feed := SEL(leave.Busy, flush.Feed, leave.Feed),
         Hold := held OR flush.Hold,
         HoldOrbit := servo.Tight OR protection.Shorted OR protection.Arcing,
         Mode := SEL(macro.Lapping, Mode, EdmOrbitMode.Alternating),
         SlidingDistance := SlidingDistance);
    generator.enable := working AND NOT (flush.Away OR protection.Arcing);

    IF leave.Error OR protection.Error THEN
        SetError(TRUE, EdmError.Stuck);
        EdmFault('The electrode touches the workpiece and has no way back.',
                 'Begin the erosion well clear of the workpiece: put G00 Z1 before the first G01.');
    ELSIF servo.Error OR timed.Error OR control.Error OR feed.Error THEN
        SetError(TRUE, EdmError.BadInput);
        EdmFault('An input of EdmProcess is out of range.',
                 'DelayUs and JumpHeight are above 0. JumpHeightPerMm and SlidingDistance are at least 0.');
    END_IF

METHOD PRIVATE Jump
VAR_INPUT
    Eroding : BOOL;
    Held    : BOOL;
END_VAR
VAR
    height   : LREAL;
    seconds  : LREAL;
    adapting : BOOL;
    wanted   : BOOL;
    able     : BOOL;
END_VAR
    height := FirstSet(edmOverride.JumpHeight, edmTechnology.Active.JumpHeight);
    seconds := FirstSet(edmOverride.JumpInterval, edmTechnology.Active.JumpInterval);
    timed(Enable := Eroding,
          Interval := SEL(seconds > 0.0, JumpInterval, LREAL_TO_TIME(MAX(1.0, seconds * 1000.0))),
          Height := FirstSet(height, JumpHeight),
          HeightPerMm := SEL(height > 0.0, JumpHeightPerMm, 0.0));

    adapting := Adaptive AND edmOverride.JumpHeight <= 0.0 AND edmOverride.JumpInterval <= 0.0;
    IF adapting THEN
        control(Enable := Eroding, Jumping := flush.Busy);
        wanted := control.Due OR protection.Arcing;
    ELSE
        control.Release();
        wanted := timed.Due OR protection.Arcing AND timed.Interval > T#0s;
    END_IF

    // A suspended escape channel cannot jump. The request waits for it.
    able := EdmCanEscape() OR NOT gpCh[EDM_ESCAPE]^.bahn_state.escape_enabled_r;
    flush(Execute := wanted AND able AND NOT (edmOverride.NoJumps OR edmOverride.NoSparks),
          Height := SEL(adapting, timed.JumpHeight, control.JumpHeight),
          ServoFeed := protection.Feed,
          Cancel := Held);
    Jumps := flush.Count;
END_METHOD

METHOD PRIVATE FirstSet : LREAL
VAR_INPUT
    Preferred, Otherwise : LREAL;
END_VAR
    FirstSet := SEL(Preferred > 0.0, Otherwise, Preferred);
END_METHOD
END_FUNCTION_BLOCK
