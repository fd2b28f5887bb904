(* Runs the press, and holds everything while the guard is open. *)
PROGRAM main
VAR
    press       : PunchPress;
    guardClosed : BOOL := TRUE;
END_VAR
    press(Ready := guardClosed, ContinueStops := TRUE);

    gpCh[0]^.bahn_mc_control.feedhold.enable_w := TRUE;
    gpCh[0]^.bahn_mc_control.feedhold.command_w := NOT guardClosed;
END_PROGRAM
