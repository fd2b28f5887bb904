(* Answers M, S and T functions at once, for a machine with nothing to switch. An S selects that row
   of the technology table, and S0 keeps the row. The block can also stand in for the operator, who
   continues after M00 and M01. *)
FUNCTION_BLOCK EdmAnswer EXTENDS EdmBlock
VAR_INPUT
    ContinueStops : BOOL;
END_VAR
VAR
    warned : BOOL;
END_VAR
VAR_TEMP
    index   : INT;
    slot    : INT;
    channel : POINTER TO HIGH_LEVEL_INTERFACE_CH;
END_VAR
    Busy := TRUE;
    SetError(FALSE);
    FOR index := 0 TO HLI_SYS_CH_MAXIDX DO
        channel := gpCh[index];
        FOR slot := 0 TO HLI_TECH_UNIT_CH_MAXIDX DO
            IF channel^.techno_unit_std_sync[slot].please_rw THEN
                Answer(channel^.techno_unit_std_sync[slot]);
            END_IF
        END_FOR

        IF ContinueStops THEN
            EdmContinue(index);
        END_IF
    END_FOR

METHOD PRIVATE Answer
VAR_IN_OUT
    Unit : TECHNO_UNIT_STD;
END_VAR
    IF Unit.fkt_ctrl_r = HLI_INTF_M_FKT AND Unit.nr_r >= EDM_FIRST_OWN_M THEN
        RETURN;
    END_IF
    IF Unit.fkt_ctrl_r = HLI_INTF_SPINDEL AND Unit.nr_r <> 0 THEN
        IF NOT EdmSelectTechnology(Unit.nr_r) THEN
            ReportMissingRow(Unit.nr_r);
        END_IF
    END_IF
    Unit.please_rw := FALSE;
    Unit.done_w := TRUE;
END_METHOD

METHOD PRIVATE ReportMissingRow
VAR_INPUT
    Number : DINT;
END_VAR
VAR
    message : STRING;
END_VAR
    SetError(TRUE, EdmError.NoRow);
    message := CONCAT('The technology table has no row ', DINT_TO_STRING(Number), '.');
    IF edmTechnology.Count > 0 THEN
        EdmFault(message, 'Add the row to the table, or change the S.');
    ELSIF NOT warned THEN
        // With no table of the project's own, the S may be meant for a spindle.
        __LOG(CONCAT(message, ' The generator keeps its settings.'));
        warned := TRUE;
    END_IF
END_METHOD
END_FUNCTION_BLOCK
