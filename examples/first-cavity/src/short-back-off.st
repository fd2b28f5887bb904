(* Takes over from the servo when the gap shorts, and pulls the electrode clear.

   A short removes nothing, so it cannot mend itself, and the servo is tuned to be gentle. *)
FUNCTION_BLOCK ShortBackOff
VAR_INPUT
    Enable     : BOOL;
    ShortShare : LREAL;
    ServoFeed  : LREAL;            // mm/s
    Speed      : LREAL := 2.0;     // mm/s, away from the work
    Overrun    : TIME := T#3ms;    // to go on for after the short has cleared
END_VAR
VAR_OUTPUT
    Feed   : LREAL;    // mm/s, positive towards the work
    Active : BOOL;
END_VAR
VAR
    shorted : TOF;
END_VAR
    shorted(IN := Enable AND ShortShare > 0.5, PT := Overrun);
    Active := shorted.Q;

    IF Active THEN
        Feed := -Speed;
    ELSE
        Feed := ServoFeed;
    END_IF
END_FUNCTION_BLOCK
