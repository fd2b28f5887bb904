(* Asks for a jump at a fixed interval, and for a higher one as the cavity deepens.
   Wire Due and JumpHeight to an EdmFlush. *)
FUNCTION_BLOCK EdmTimedJumps EXTENDS EdmBlock
VAR_INPUT
    Enable      : BOOL;            // the electrode erodes: FALSE in air and during a jump
    Interval    : TIME := T#1s;    // T#0s for no jumps
    Height      : LREAL := 1.0;    // mm, at the surface
    HeightPerMm : LREAL;           // mm more for each mm of depth
END_VAR
VAR_OUTPUT
    Due        : BOOL;
    JumpHeight : LREAL;    // mm
END_VAR
VAR
    eroded  : TON;
    sparked : BOOL;
    topMm   : LREAL;    // the highest Z at which the electrode has sparked
END_VAR
VAR_TEMP
    zMm : LREAL;
END_VAR
    SetError(Enable AND NOT (Height > 0.0 AND HeightPerMm >= 0.0), EdmError.BadInput);
    Busy := Enable AND NOT Error;

    zMm := EdmAxisPosition(EdmAxis.Z);
    IF gap.normalShare > 0.0 AND (zMm > topMm OR NOT sparked) THEN
        topMm := zMm;
        sparked := TRUE;
    END_IF
    JumpHeight := Height + HeightPerMm * SEL(sparked, 0.0, MAX(0.0, topMm - zMm));

    eroded(IN := Busy AND Interval > T#0s, PT := Interval);
    Due := eroded.Q;
END_FUNCTION_BLOCK
