(* Ends a stage of the job early, as when its surface is good enough already. The electrode lifts
   and stays out, the generator changes, and the moves up to the job's next #DEL DIST2GO are dropped.
   The job goes on from the lifted point.

   Wire Busy to the Hold of EdmProcess or EdmFeed. While orbiting, lift at least to the centre. *)
FUNCTION_BLOCK EdmGeneratorChange EXTENDS EdmCommand
VAR_INPUT
    Lift : LREAL := 1.0;    // mm along the escape path; 0 changes where the electrode is
    Row  : DINT;            // of the technology table; 0 leaves the generator to the job
END_VAR
VAR
    phase : (Lifting, Deleting);
    jump  : EdmJump := (Stay := TRUE);
END_VAR
VAR_TEMP
    begun  : BOOL;
    delete : POINTER TO MC_CONTROL_BOOL_UNIT;
END_VAR
    begun := Begins();
    IF begun THEN
        phase := Lifting;
        IF NOT (Lift >= 0.0) THEN
            Finish(EdmError.BadInput);
        ELSIF Row <> 0 AND NOT EdmHasTechnology(Row) THEN
            Finish(EdmError.NoRow);
        END_IF
    END_IF
    // The request lasts for one scan. It must fall even if the job ends, or the next has no edge.
    delete := ADR(gpCh[EDM_DOWN]^.bahn_mc_control.delete_distance_to_go);
    IF Busy AND phase = Deleting THEN
        delete^.command_w := FALSE;
    END_IF
    IF Busy AND NOT EdmJobRuns() THEN
        Finish(EdmError.NoJob);
    END_IF
    jump(Execute := begun AND Busy AND Lift > 0.0, Height := Lift, Cancel := NOT Busy);
    IF NOT Busy THEN
        RETURN;
    END_IF

    CASE phase OF
    Lifting:
        IF jump.Error THEN
            Finish(jump.ErrorID);
        ELSIF NOT jump.Busy AND EdmAtRest() THEN
            delete^.enable_w := TRUE;
            delete^.command_w := TRUE;
            phase := Deleting;
        END_IF
    Deleting:
        IF NOT delete^.state_r THEN
            IF Row <> 0 THEN
                EdmSelectTechnology(Row);
            END_IF
            Finish();
        END_IF
    END_CASE
END_FUNCTION_BLOCK
