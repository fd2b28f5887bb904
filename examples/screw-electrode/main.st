(* Jumps once on the way down. The escape follows the path backwards, so C turns with Z and the
   electrode stays in its thread. *)
PROGRAM main
VAR
    // The height is measured like the feed: here it is nearly all degrees of C.
    jump    : EdmJump := (Height := 360.0);
    process : EdmProcess;
END_VAR
    jump(Execute := EdmJobPosition(EdmAxis.Z) <= -3.0);
    process(Hold := jump.Busy);
END_PROGRAM
