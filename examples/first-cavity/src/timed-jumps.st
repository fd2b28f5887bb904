(* Lifts the electrode at a fixed interval, to pump the debris out of the gap.

   Debris that stays turns sound discharges into arcs, which remove little, and then into shorts. *)
FUNCTION_BLOCK TimedJumps
VAR_INPUT
    Eroding  : BOOL;
    Interval : TIME := T#600ms;    // of erosion between two jumps
    Height   : LREAL := 1.0;       // mm along the escape path
END_VAR
VAR_OUTPUT
    Busy  : BOOL;    // the down and orbit channels must stand still
    Away  : BOOL;    // the electrode has left the gap
    Count : UDINT;
END_VAR
VAR
    due  : TON;
    jump : EdmJump;    // from the standard library: the handshake with the escape channel
END_VAR
    due(IN := Eroding AND NOT Busy, PT := Interval);
    jump(Execute := due.Q, Height := Height);

    Busy := jump.Busy;
    Away := jump.Active;
    IF jump.Done THEN
        Count := Count + 1;
    END_IF
END_FUNCTION_BLOCK
