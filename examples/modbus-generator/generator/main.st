(* The generator's own logic. It fires only while its controller is heard from. *)
PROGRAM main
VAR
    enable    : BOOL;
    heartbeat : UINT;
    lastBeat  : UINT;
    beating   : TOF;
END_VAR
    beating(IN := heartbeat <> lastBeat, PT := T#1s);
    lastBeat := heartbeat;

    generator.enable := enable AND beating.Q;
END_PROGRAM
