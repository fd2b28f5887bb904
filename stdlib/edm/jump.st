(* One flushing jump of the escape channel: up the escape path, and back to the same point.

   Wire Busy to EdmFeed.Hold: the jump waits until the down and orbit channels are at rest. *)
FUNCTION_BLOCK EdmJump EXTENDS EdmCommand
VAR_INPUT
    Height : LREAL := 1.0;    // mm along the escape path
    Speed  : LREAL;           // mm/s; 0 is as fast as the axes go
    Stay   : BOOL;            // end at the top
    Cancel : BOOL;            // drop a jump that has not left yet, with neither Done nor Error
END_VAR
VAR_OUTPUT
    Active : BOOL;    // the electrode is away, or about to leave
END_VAR
VAR CONSTANT
    // The HLI's 32 bits hold a little more than these.
    MOST_MM    : LREAL := 200000.0;
    MOST_SPEED : LREAL := 1000000.0;
END_VAR
VAR
    phase : (Stopping, Starting, Jumping);
END_VAR
VAR_TEMP
    unit : POINTER TO MC_CONTROL_JUMP_UNIT;
END_VAR
    unit := ADR(gpCh[EDM_ESCAPE]^.bahn_mc_control.jumping);
    IF Begins() THEN
        phase := Stopping;
    ELSIF NOT Busy THEN
        RETURN;
    END_IF

    CASE phase OF
    Stopping:
        IF Cancel THEN
            Busy := FALSE;
        ELSIF NOT (Height > 0.0 AND Height <= MOST_MM AND Speed >= 0.0 AND Speed <= MOST_SPEED) THEN
            Finish(EdmError.BadInput);
        ELSIF NOT EdmCanEscape() THEN
            Finish(EdmError.NoEscape);
        ELSIF EdmAtRest() AND NOT (unit^.command_semaphor_rw OR unit^.state_r.is_active) THEN
            Command(unit^);
            phase := Starting;
        END_IF
    Starting:
        IF unit^.state_r.is_active THEN
            phase := Jumping;
        ELSIF NOT unit^.command_semaphor_rw OR NOT EdmCanEscape() THEN
            unit^.command_semaphor_rw := FALSE;
            Finish(EdmError.Refused);
        END_IF
    Jumping:
        IF NOT unit^.state_r.is_active THEN
            Finish();
        END_IF
    END_CASE
    Active := Busy AND phase <> Stopping;

METHOD PRIVATE Command
VAR_IN_OUT
    Unit : MC_CONTROL_JUMP_UNIT;
END_VAR
VAR
    distance : DINT;
END_VAR
    // A distance of 0 would mean a jump to a height.
    distance := MAX(1, LREAL_TO_DINT(Height * EDM_COUNTS_PER_MM));
    Unit.command_w.inversion_point.distance := distance;
    Unit.command_w.float_point.distance := SEL(Stay, 0, distance);
    Unit.command_w.dyn_backward.velocity := LREAL_TO_UDINT(Speed * 1000.0);
    Unit.command_w.dyn_forward.velocity := LREAL_TO_UDINT(Speed * 1000.0);
    Unit.enable_w := TRUE;
    Unit.command_semaphor_rw := TRUE;
END_METHOD
END_FUNCTION_BLOCK
