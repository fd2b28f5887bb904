(* The CNC's own PLC program. Sinker cannot hold the axes over a link that has failed, so the CNC
   does that itself when the heartbeat stops. A real one needs the same. *)
PROGRAM main
VAR
    heartbeat : UINT;
    lastBeat  : UINT;
    alive     : BOOL;
    beating   : TOF;
    channel   : INT;
END_VAR
    // At the servo's 0.3 mm/s, 50 ms is 15 um: half of the gap.
    beating(IN := heartbeat <> lastBeat, PT := T#50ms);
    lastBeat := heartbeat;
    alive := beating.Q;

    // The process logic leaves e_feedhold alone, so this program may use it.
    FOR channel := 0 TO HLI_SYS_CH_MAXIDX DO
        gpCh[channel]^.bahn_mc_control.e_feedhold.enable_w := TRUE;
        gpCh[channel]^.bahn_mc_control.e_feedhold.command_w := NOT alive;
    END_FOR

    // The process logic sends `generator` again with each heartbeat.
    generator.enable := generator.enable AND alive;
END_PROGRAM
