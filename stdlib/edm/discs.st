(* Erodes discs. An inserted stop holds the down channel at each level while the orbit turns on, and
   the job goes on when a lap has reached the wanted quality. Start it before the first level. *)
FUNCTION_BLOCK EdmDiscs EXTENDS EdmCommand
VAR_INPUT
    Axis    : EdmAxis := EdmAxis.Z;    // Y puts the stops at radii
    First   : LREAL;                   // mm, in the job's coordinates
    Pitch   : LREAL;                   // mm from one level to the next; negative downwards
    Count   : UDINT := 1;
    Quality : LREAL := 0.8;            // see EdmQuality
    MaxTime : TIME;                    // on one disc; T#0s for no limit
END_VAR
VAR_OUTPUT
    OnDisc     : BOOL;
    Finished   : UDINT;    // the discs so far
    Unfinished : UDINT;    // those of them that MaxTime ended
    Measured   : LREAL;    // the quality of the last lap
END_VAR
VAR CONSTANT
    ABSOLUTE : UINT := 1;
    M_DISC   : DINT := EDM_FIRST_OWN_M;
END_VAR
VAR
    surface : EdmQuality;
    overdue : TON;
END_VAR
VAR_TEMP
    stop : POINTER TO TECHNO_UNIT_STD;
    good : BOOL;
END_VAR
    IF Begins() THEN
        Finished := 0;
        Unfinished := 0;
        Measured := 0.0;
        IF Count = 0 OR Count > 1 AND NOT (ABS(Pitch) > 0.0) OR NOT (Quality <= 1.0) THEN
            Finish(EdmError.BadInput);
        ELSE
            InsertNextStop();
        END_IF
    END_IF
    IF Busy AND NOT EdmJobRuns() THEN
        gpCh[EDM_DOWN]^.bahn_mc_control.insert_cmd.enable_w := FALSE;
        OnDisc := FALSE;
        Finish(EdmError.NoJob);
    END_IF

    stop := ADR(gpCh[EDM_DOWN]^.techno_unit_std_sync[0]);
    IF Busy AND stop^.please_rw AND stop^.fkt_ctrl_r = HLI_INTF_M_FKT AND stop^.nr_r = M_DISC THEN
        stop^.please_rw := FALSE;
        OnDisc := TRUE;
    END_IF

    surface(Enable := OnDisc);
    overdue(IN := OnDisc AND MaxTime > T#0s, PT := MaxTime);
    IF surface.Laps > 0 THEN
        Measured := surface.Quality;
    END_IF
    good := surface.Laps > 0 AND Measured >= Quality;
    IF NOT (good OR overdue.Q) THEN
        RETURN;
    END_IF

    stop^.done_w := TRUE;
    OnDisc := FALSE;
    surface(Enable := FALSE);
    overdue(IN := FALSE);
    Finished := Finished + 1;
    Unfinished := Unfinished + BOOL_TO_UDINT(NOT good);
    IF Finished < Count THEN
        InsertNextStop();
    ELSE
        Finish();
    END_IF

METHOD PRIVATE InsertNextStop
VAR
    unit : POINTER TO MC_CONTROL_INSERT_CMD_UNIT;
END_VAR
    unit := ADR(gpCh[EDM_DOWN]^.bahn_mc_control.insert_cmd);
    unit^.command_w.axis_nr := Axis;
    unit^.command_w.rel_abs_mode := ABSOLUTE;
    unit^.command_w.dist_or_pos := (First + Pitch * Finished) * EDM_COUNTS_PER_MM;
    unit^.command_w.m_function_nr := DINT_TO_UINT(M_DISC);
    unit^.enable_w := TRUE;
    unit^.command_semaphor_rw := TRUE;
END_METHOD
END_FUNCTION_BLOCK
