VAR_GLOBAL CONSTANT
    // This M function plus an angle in tenths of a degree waits for the spindle to pass that angle
    LATHE_M_ANGLE : DINT := 10000;
END_VAR

(* A lathe's logic: it answers the M, S and T functions of a .turn job, and feeds by the spindle.
   Wire its inputs and outputs to a machine, or use LatheMachine, which simulates one. *)
FUNCTION_BLOCK LatheControl
VAR_INPUT
    SpindleRpm     : LREAL;            // measured; negative in reverse
    SpindleDegrees : LREAL;
    TurretLocked   : BOOL;             // the turret is clamped at Station
    OtherDone      : BOOL := TRUE;     // the machine has carried out OtherFunction
    ContinueStops  : BOOL := TRUE;     // go on after M00 and M01, as there is no operator
    SpeedWindow    : LREAL := 0.1;     // the share by which a spindle at speed may be off
    Timeout        : TIME := T#10s;    // for the spindle and the turret
END_VAR
VAR_OUTPUT
    CommandRpm    : LREAL;        // negative in reverse
    Coolant       : BOOL;
    Turret        : DINT := 1;    // 1 or 2, in the order in which the job defines them
    Station       : DINT := 1;
    LengthOffset  : DINT;
    OtherFunction : DINT;         // an M function of the machine's own, until it is done; else 0
    Threading     : BOOL;         // between M49 and M48, the override is held at 100 %
    Passes        : UDINT;        // thread passes so far
END_VAR
VAR
    trigger   : LatheAngleTrigger;
    feed      : LatheFeed;
    overdue   : TON;
    waiting   : BOOL;
    speed     : LREAL;
    sense     : LREAL;
    rpmBefore : LREAL;
END_VAR
VAR_TEMP
    unit    : POINTER TO TECHNO_UNIT_STD;
    control : POINTER TO HLI_BAHN_MC_CONTROL;
    starts  : BOOL;
END_VAR
    unit := ADR(gpCh[EDM_DOWN]^.techno_unit_std_sync[0]);
    control := ADR(gpCh[EDM_DOWN]^.bahn_mc_control);
    trigger(Rpm := SpindleRpm, Degrees := SpindleDegrees, Wanted := (unit^.nr_r - LATHE_M_ANGLE) / 10.0);

    // The answer comes a scan later at the soonest, so that the machine has seen the new outputs.
    starts := FALSE;
    IF unit^.please_rw THEN
        unit^.please_rw := FALSE;
        Begin(unit^.fkt_ctrl_r, unit^.nr_r);
        waiting := TRUE;
    ELSIF NOT EdmJobRuns() THEN
        sense := 0.0;
        Coolant := FALSE;
        Threading := FALSE;
        OtherFunction := 0;
        waiting := FALSE;
    ELSIF waiting AND_THEN Finished(unit^.fkt_ctrl_r, unit^.nr_r) THEN
        unit^.done_w := TRUE;
        starts := unit^.fkt_ctrl_r = HLI_INTF_M_FKT AND WaitsForAngle(unit^.nr_r);
        Passes := Passes + BOOL_TO_UDINT(starts);
        OtherFunction := 0;
        waiting := FALSE;
    END_IF
    CommandRpm := sense * speed;
    rpmBefore := SpindleRpm;

    overdue(IN := waiting AND OtherFunction = 0, PT := Timeout);
    IF overdue.Q THEN
        __HOST('fault', 'The spindle has not reached its speed, or the turret has not locked.',
               'Check SpindleRpm, SpindleDegrees and TurretLocked, or raise Timeout.');
    END_IF

    feed(SpeedShare := SpeedShare(), PassStarts := starts, LateSeconds := trigger.LateSeconds);
    control^.override.enable_w := Threading;
    control^.override.command_w := 1000;

    IF ContinueStops THEN
        EdmContinue(EDM_DOWN);
    END_IF

METHOD PRIVATE Begin
VAR_INPUT
    Letter : INT;
    Number : DINT;
END_VAR
    IF Letter = HLI_INTF_SPINDEL THEN
        speed := Number;
    ELSIF Letter = HLI_INTF_TOOL THEN
        Turret := Number / 10000 + 1;
        Station := Number / 100 MOD 100;
        LengthOffset := Number MOD 100;
    ELSIF NOT WaitsForAngle(Number) THEN
        CASE Number OF
            3: sense := 1.0;
            4: sense := -1.0;
            5: sense := 0.0;
            8, 9: Coolant := Number = 8;
            48, 49: Threading := Number = 49;
        ELSE
            OtherFunction := Number;
        END_CASE
    END_IF
END_METHOD

METHOD PRIVATE Finished : BOOL
VAR_INPUT
    Letter : INT;
    Number : DINT;
END_VAR
    IF Letter = HLI_INTF_TOOL THEN
        Finished := TurretLocked;
    ELSIF OtherFunction <> 0 THEN
        Finished := OtherDone;
    ELSIF Letter = HLI_INTF_M_FKT AND WaitsForAngle(Number) THEN
        Finished := AtSpeed() AND trigger.Passed;
    ELSE
        Finished := AtSpeed();
    END_IF
END_METHOD

METHOD PRIVATE WaitsForAngle : BOOL
VAR_INPUT
    Number : DINT;
END_VAR
    WaitsForAngle := Number >= LATHE_M_ANGLE AND Number <= LATHE_M_ANGLE + 3600;
END_METHOD

// Inside the window, and no longer closing in on the command.
METHOD PRIVATE AtSpeed : BOOL
    AtSpeed := ABS(SpindleRpm - CommandRpm) <= MAX(1.0, SpeedWindow * ABS(CommandRpm))
        AND ABS(SpindleRpm - CommandRpm) >= ABS(rpmBefore - CommandRpm);
END_METHOD

METHOD PRIVATE SpeedShare : LREAL
    SpeedShare := 1.0;
    IF ABS(CommandRpm) > 0.0 THEN
        SpeedShare := LIMIT(0.0, SpindleRpm / CommandRpm, 2.0);
    END_IF
END_METHOD
END_FUNCTION_BLOCK
