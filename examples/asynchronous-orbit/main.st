(* Erodes a disc every half millimetre of depth. An inserted M function stops the down channel at
   the disc's height. The orbit goes on turning until the PLC reports the function done. *)
PROGRAM main
VAR CONSTANT
    DOWN       : INT := 0;
    ORBIT      : INT := 1;
    AXIS_Z     : UINT := 3;
    ABSOLUTE   : UINT := 1;
    M_DISC     : UINT := 40;
    DISC_COUNT : INT := 3;
    DISC_STEP  : LREAL := 5000.0;    // 0.1 µm
END_VAR
VAR
    phase    : (Ordering, Sinking, OnDisc, Finished);
    discTime : TON;
    discs    : INT;
END_VAR
    // A machine would end the disc when the gap stays open for a whole turn.
    discTime(IN := phase = OnDisc, PT := T#1s);

    CASE phase OF
    Ordering:
        IF gpCh[ORBIT]^.bahn_state.orbit_active_r THEN
            gpCh[DOWN]^.bahn_mc_control.insert_cmd.enable_w := TRUE;
            gpCh[DOWN]^.bahn_mc_control.insert_cmd.command_w.axis_nr := AXIS_Z;
            gpCh[DOWN]^.bahn_mc_control.insert_cmd.command_w.rel_abs_mode := ABSOLUTE;
            gpCh[DOWN]^.bahn_mc_control.insert_cmd.command_w.dist_or_pos := -DISC_STEP * (discs + 1);
            gpCh[DOWN]^.bahn_mc_control.insert_cmd.command_w.m_function_nr := M_DISC;
            gpCh[DOWN]^.bahn_mc_control.insert_cmd.command_semaphor_rw := TRUE;
            phase := Sinking;
        END_IF
    Sinking:
        IF gpCh[DOWN]^.techno_unit_std_sync[0].please_rw THEN
            gpCh[DOWN]^.techno_unit_std_sync[0].please_rw := FALSE;
            phase := OnDisc;
        END_IF
    OnDisc:
        IF discTime.Q THEN
            gpCh[DOWN]^.techno_unit_std_sync[0].done_w := TRUE;
            discs := discs + 1;
            IF discs < DISC_COUNT THEN
                phase := Ordering;
            ELSE
                phase := Finished;
            END_IF
        END_IF
    END_CASE
END_PROGRAM
