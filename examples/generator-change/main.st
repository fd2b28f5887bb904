VAR_GLOBAL
    finishing : BOOL;    // the job sets this as V.E.finishing
END_VAR

(* Breaks off roughing at a depth. A machine would do so when the surface is good enough.
   The electrode jumps to the centre and stays there, the rest of the roughing is deleted, and the
   job goes on from that point with the generator set for finishing. *)
PROGRAM main
VAR CONSTANT
    DOWN   : INT := 0;
    ORBIT  : INT := 1;
    ESCAPE : INT := 2;
END_VAR
VAR
    phase    : (Roughing, Stopping, Lifting, Deleting, Changed);
    changeAt : DINT := -25000;    // Z in 0.1 µm
    lift     : DINT := 8000;      // 0.1 µm: 0.3 mm to the centre, then 0.5 mm up
    channel  : INT;
END_VAR
    CASE phase OF
    Roughing:
        IF finishing THEN
            phase := Changed;
        ELSIF gpCh[DOWN]^.bahn_state.coord_r[2].act_position_r <= changeAt THEN
            phase := Stopping;
        END_IF
    Stopping:
        IF gpCh[DOWN]^.bahn_state.standstill_r AND gpCh[ORBIT]^.bahn_state.standstill_r THEN
            // A jump whose float point is its inversion point does not come back.
            gpCh[ESCAPE]^.bahn_mc_control.jumping.enable_w := TRUE;
            gpCh[ESCAPE]^.bahn_mc_control.jumping.command_w.inversion_point.distance := lift;
            gpCh[ESCAPE]^.bahn_mc_control.jumping.command_w.float_point.distance := lift;
            gpCh[ESCAPE]^.bahn_mc_control.jumping.command_semaphor_rw := TRUE;
            phase := Lifting;
        END_IF
    Lifting:
        IF gpCh[ESCAPE]^.bahn_state.dist_prog_start > 0.0 AND NOT gpCh[ESCAPE]^.bahn_state.jump_active_r THEN
            phase := Deleting;
        END_IF
    Deleting:
        IF finishing THEN
            phase := Changed;
        END_IF
    END_CASE

    gpCh[DOWN]^.bahn_mc_control.delete_distance_to_go.enable_w := TRUE;
    gpCh[DOWN]^.bahn_mc_control.delete_distance_to_go.command_w := phase = Deleting;

    // An external velocity of zero holds all three channels during the change.
    FOR channel := DOWN TO ESCAPE DO
        gpCh[channel]^.bahn_mc_control.ext_command_speed.enable_w := TRUE;
        gpCh[channel]^.bahn_mc_control.ext_command_speed_valid.enable_w := TRUE;
        gpCh[channel]^.bahn_mc_control.ext_command_speed_valid.command_w := phase <> Roughing AND phase <> Changed;
    END_FOR

    IF finishing THEN
        generator.amps := 2.0;
        generator.onTimeUs := 20.0;
    ELSE
        generator.amps := 20.0;
        generator.onTimeUs := 200.0;
    END_IF
END_PROGRAM
