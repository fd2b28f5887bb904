(* Erodes a disc every half millimetre of depth. The down channel stops at each, and the orbit goes
   on turning until a whole lap finds nothing to spark on. In this dry run, that is the first lap. *)
PROGRAM main
VAR
    discs   : EdmDiscs := (First := -0.5, Pitch := -0.5, Count := 3);
    process : EdmProcess := (Mode := EdmOrbitMode.Asynchronous);
END_VAR
    discs(Execute := EdmJobRuns());
    process();
END_PROGRAM
