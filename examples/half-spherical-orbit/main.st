VAR_GLOBAL
    keepSwinging : BOOL := TRUE;    // the job reads this as V.E.keepSwinging
END_VAR

(* Ends the job's real-time loop after a number of passes. A machine would end it when a whole pass
   finds nothing left to spark on. *)
PROGRAM main
VAR
    wanted   : INT := 6;    // with both sides of each, six passes go all the way round
    passes   : INT;
    swingOut : R_TRIG;
    process  : EdmProcess := (Mode := EdmOrbitMode.HalfSpherical);
END_VAR
    swingOut(CLK := EdmJobPosition(EdmAxis.Y) > 0.5);
    IF swingOut.Q THEN
        passes := passes + 1;
    END_IF
    keepSwinging := passes < wanted;
    process();
END_PROGRAM
