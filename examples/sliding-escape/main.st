(* Shares a generator's feed between the down and the escape channel. A retreat goes to the escape
   alone. On the way back, the down channel moves on as soon as the escape is within the sliding
   distance, so the electrode meets the work at a slant instead of head on. *)
PROGRAM main
VAR CONSTANT
    DOWN   : INT := 0;
    ESCAPE : INT := 2;
END_VAR
VAR
    slidingMm     : LREAL := 0.1;
    generatorFeed : DINT;    // µm/s
    retractedMm   : LREAL;
    downFeed      : DINT;
    escapeFeed    : DINT;
    eroding       : TON;
    shorted       : TON;
END_VAR
    // In place of a generator: on the wall, it retreats for 0.2 s after each 0.8 s of erosion.
    eroding(IN := NOT shorted.Q AND gpCh[DOWN]^.bahn_state.coord_r[1].act_position_r = 5000, PT := T#800ms);
    shorted(IN := eroding.Q, PT := T#200ms);
    IF eroding.Q THEN
        generatorFeed := -1500;
    ELSE
        generatorFeed := 1000;
    END_IF

    retractedMm := gpCh[ESCAPE]^.bahn_state.dist_prog_start / 10000.0;
    IF generatorFeed > 0 AND retractedMm < slidingMm THEN
        downFeed := generatorFeed;
    ELSE
        downFeed := 0;
    END_IF
    IF generatorFeed > 0 OR gpCh[DOWN]^.bahn_state.standstill_r THEN
        escapeFeed := generatorFeed;
    ELSE
        escapeFeed := 0;
    END_IF

    SetVelocity(DOWN, downFeed);
    SetVelocity(ESCAPE, escapeFeed);
END_PROGRAM

FUNCTION SetVelocity
VAR_INPUT
    Channel  : INT;
    Velocity : DINT;    // µm/s
END_VAR
    gpCh[Channel]^.bahn_mc_control.ext_command_speed.enable_w := TRUE;
    gpCh[Channel]^.bahn_mc_control.ext_command_speed.command_w := Velocity;
    gpCh[Channel]^.bahn_mc_control.ext_command_speed_valid.enable_w := TRUE;
    gpCh[Channel]^.bahn_mc_control.ext_command_speed_valid.command_w := TRUE;
END_FUNCTION
