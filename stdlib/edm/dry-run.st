(* Lets a job run in air. Each channel keeps its programmed F: one whose program waits for an
   external velocity is given that F. *)
FUNCTION_BLOCK EdmDryRun
VAR_INPUT
    Hold : BOOL;    // stop all channels
END_VAR
VAR
    waits : ARRAY[0..HLI_SYS_CH_MAXIDX] OF BOOL;
END_VAR
VAR_TEMP
    index : INT;
END_VAR
    FOR index := 0 TO HLI_SYS_CH_MAXIDX DO
        // The channel stops asking as soon as it is served, so the request is kept.
        waits[index] := (waits[index] OR gpCh[index]^.bahn_state.wait_ext_command_speed_r)
            AND NOT gpCh[index]^.bahn_state.program_end_r;
        EdmSetVelocity(index, waits[index] OR Hold, SEL(Hold, EdmProgrammedFeed(index), 0.0));
    END_FOR
    EdmHoldDown(Hold);
END_FUNCTION_BLOCK
