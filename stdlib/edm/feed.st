(* Shares the gap servo's one feed among the three channels.

   A retreat goes to the escape channel, while the down channel stands still. An advance first
   brings the escape back, and only then moves the down channel on. A job with no escape channel
   retreats along the down channel's own path. The orbit keeps its programmed F. *)
FUNCTION_BLOCK EdmFeed
VAR_INPUT
    Feed      : LREAL;    // mm/s, positive towards the work
    Hold      : BOOL;     // stop the down and orbit channels, as a jump needs
    HoldOrbit : BOOL;     // stop the orbit alone, so that it does not run into a short
END_VAR
VAR
    orbitWaits : BOOL;
END_VAR
VAR_TEMP
    retracted  : BOOL;
    downFeed   : LREAL;
    escapeFeed : LREAL;
END_VAR
    retracted := gpCh[EDM_ESCAPE]^.bahn_state.escape_enabled_r
        AND (gpCh[EDM_ESCAPE]^.bahn_state.dist_prog_start > 0.0
            OR NOT gpCh[EDM_ESCAPE]^.bahn_state.standstill_r);

    IF Hold THEN
        downFeed := 0.0;
    ELSIF retracted THEN
        escapeFeed := Feed;
    ELSIF Feed >= 0.0 OR NOT EdmCanEscape() THEN
        downFeed := Feed;
    ELSIF gpCh[EDM_DOWN]^.bahn_state.standstill_r THEN
        escapeFeed := Feed;
    END_IF
    EdmSetVelocity(EDM_DOWN, TRUE, downFeed);
    EdmSetVelocity(EDM_ESCAPE, TRUE, escapeFeed);

    // G00 ignores the external velocity. Feedhold keeps one from starting while the escape is out.
    gpCh[EDM_DOWN]^.bahn_mc_control.feedhold.enable_w := TRUE;
    gpCh[EDM_DOWN]^.bahn_mc_control.feedhold.command_w := Hold OR retracted OR escapeFeed < 0.0;

    // An orbit program may wait for an external velocity. It is given its own F.
    orbitWaits := (orbitWaits OR gpCh[EDM_ORBIT]^.bahn_state.wait_ext_command_speed_r)
        AND NOT gpCh[EDM_ORBIT]^.bahn_state.program_end_r;
    IF Hold OR HoldOrbit THEN
        EdmSetVelocity(EDM_ORBIT, TRUE, 0.0);
    ELSE
        EdmSetVelocity(EDM_ORBIT, orbitWaits, EdmProgrammedFeed(EDM_ORBIT));
    END_IF
END_FUNCTION_BLOCK
