(* One flushing jump of the escape channel: up the escape path, and back to the same point.

   Wire Busy to EdmFeed.Hold: the jump waits until the down and orbit channels are at rest.
   With no escape channel to make it, the jump is dropped and Done does not come. *)
FUNCTION_BLOCK EdmJump
VAR_INPUT
    Execute : BOOL;            // a rising edge starts a jump
    Height  : LREAL := 1.0;    // mm along the escape path
    Speed   : LREAL;           // mm/s; 0 is as fast as the axes go
END_VAR
VAR_OUTPUT
    Busy   : BOOL;
    Active : BOOL;    // the electrode is away, or about to leave
    Done   : BOOL;    // for one scan, when it is back
END_VAR
VAR
    phase   : (Idle, Stopping, Starting, Jumping);
    started : R_TRIG;
END_VAR
VAR_TEMP
    unit : POINTER TO MC_CONTROL_JUMP_UNIT;
END_VAR
    unit := ADR(gpCh[EDM_ESCAPE]^.bahn_mc_control.jumping);
    started(CLK := Execute);
    Done := FALSE;

    CASE phase OF
    Idle:
        IF started.Q THEN
            phase := Stopping;
        END_IF
    Stopping:
        IF NOT EdmCanEscape() THEN
            phase := Idle;
        ELSIF gpCh[EDM_DOWN]^.bahn_state.standstill_r
            AND gpCh[EDM_ORBIT]^.bahn_state.standstill_r THEN
            // A distance of 0 or less would mean a jump to a height, or an abort.
            unit^.command_w.inversion_point.distance :=
                MAX(1, LREAL_TO_DINT(Height * EDM_COUNTS_PER_MM));
            unit^.command_w.dyn_backward.velocity := LREAL_TO_UDINT(Speed * 1000.0);
            unit^.command_w.dyn_forward.velocity := LREAL_TO_UDINT(Speed * 1000.0);
            unit^.enable_w := TRUE;
            unit^.command_semaphor_rw := TRUE;
            phase := Starting;
        END_IF
    Starting:
        IF gpCh[EDM_ESCAPE]^.bahn_state.jump_active_r THEN
            phase := Jumping;
        ELSIF NOT unit^.command_semaphor_rw OR NOT EdmCanEscape() THEN
            unit^.command_semaphor_rw := FALSE;
            phase := Idle;
        END_IF
    Jumping:
        IF NOT gpCh[EDM_ESCAPE]^.bahn_state.jump_active_r THEN
            Done := TRUE;
            phase := Idle;
        END_IF
    END_CASE

    Busy := phase <> Idle;
    Active := phase = Starting OR phase = Jumping;
END_FUNCTION_BLOCK
