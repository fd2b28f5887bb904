(* Jumps once on the way down. The escape follows the path backwards, so C turns with Z and the
   electrode stays in its thread. *)
PROGRAM main
VAR CONSTANT
    DOWN   : INT := 0;
    ESCAPE : INT := 2;
END_VAR
VAR
    phase : (Sinking, Stopping, Starting, Jumping, Finishing);
END_VAR
    CASE phase OF
    Sinking:
        IF gpCh[DOWN]^.bahn_state.coord_r[2].act_position_r <= -30000 THEN
            phase := Stopping;
        END_IF
    Stopping:
        IF gpCh[DOWN]^.bahn_state.standstill_r THEN
            // The distance is measured like the feed: here it is nearly all degrees of C.
            gpCh[ESCAPE]^.bahn_mc_control.jumping.enable_w := TRUE;
            gpCh[ESCAPE]^.bahn_mc_control.jumping.command_w.inversion_point.distance := 360 * 10000;
            gpCh[ESCAPE]^.bahn_mc_control.jumping.command_semaphor_rw := TRUE;
            phase := Starting;
        END_IF
    Starting:
        IF gpCh[ESCAPE]^.bahn_state.jump_active_r THEN
            phase := Jumping;
        END_IF
    Jumping:
        IF NOT gpCh[ESCAPE]^.bahn_state.jump_active_r THEN
            phase := Finishing;
        END_IF
    END_CASE

    gpCh[DOWN]^.bahn_mc_control.feedhold.enable_w := TRUE;
    gpCh[DOWN]^.bahn_mc_control.feedhold.command_w := phase <> Sinking AND phase <> Finishing;
END_PROGRAM
