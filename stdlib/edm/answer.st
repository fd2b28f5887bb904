(* Answers every M, S and T function at once, for a machine with nothing to switch. It can also
   stand in for the operator, who continues after M00 and M01. *)
FUNCTION_BLOCK EdmAnswer
VAR_INPUT
    ContinueStops : BOOL;
END_VAR
VAR_TEMP
    index   : INT;
    slot    : INT;
    channel : POINTER TO HIGH_LEVEL_INTERFACE_CH;
    button  : POINTER TO MC_CONTROL_BOOL_UNIT;
END_VAR
    FOR index := 0 TO HLI_SYS_CH_MAXIDX DO
        channel := gpCh[index];
        FOR slot := 0 TO HLI_TECH_UNIT_CH_MAXIDX DO
            IF channel^.techno_unit_std_sync[slot].please_rw THEN
                channel^.techno_unit_std_sync[slot].please_rw := FALSE;
                channel^.techno_unit_std_sync[slot].done_w := TRUE;
            END_IF
        END_FOR

        // The unit acts on an edge, so it is pressed and let go for as long as the stop lasts.
        IF ContinueStops THEN
            button := ADR(channel^.bahn_mc_control.continue_motion);
            button^.enable_w := TRUE;
            button^.command_w := channel^.bahn_state.program_stop_r AND NOT button^.command_w;
        END_IF
    END_FOR
END_FUNCTION_BLOCK
