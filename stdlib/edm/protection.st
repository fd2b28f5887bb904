(* Guards the gap against shorts and arcs. It stands between the servo and the channels.

   A short removes nothing, so it cannot mend itself: the electrode backs off. An arc burns on one
   spot and spoils the surface: the generator pauses, so that the spot cools, and the gap wants a jump. *)
FUNCTION_BLOCK EdmProtection EXTENDS EdmBlock
VAR_INPUT
    Enable      : BOOL;
    ServoFeed   : LREAL;              // mm/s
    ShortLimit  : LREAL := 0.5;       // the share of shorts above which it backs off
    BackOffFeed : LREAL := 1.0;       // mm/s
    ArcLimit    : LREAL := 0.7;       // the share of arcs that may last for ArcTime
    ArcTime     : TIME := T#100ms;
    PauseTime   : TIME := T#20ms;
    StuckTime   : TIME := T#5s;       // of contact, before Error
END_VAR
VAR_OUTPUT
    Feed    : LREAL;    // mm/s, positive towards the work
    Shorted : BOOL;
    Arcing  : BOOL;     // keep the generator off, and jump
END_VAR
VAR CONSTANT
    MOST_MM_PER_CYCLE : LREAL := 0.008;
END_VAR
VAR
    clock   : EdmScanClock;
    arcs    : EdmLowPass := (TimeConstant := 0.02);
    burning : TON;
    pause   : TP;
    stuck   : TON;
END_VAR
VAR_TEMP
    reading : BOOL;
END_VAR
    clock();
    reading := Enable AND generator.enable;
    Shorted := reading AND gap.shortShare > ShortLimit;

    arcs(Enable := reading, In := gap.arcShare);
    burning(IN := reading AND arcs.Out > ArcLimit AND NOT Arcing, PT := ArcTime);
    pause(IN := burning.Q, PT := PauseTime);
    Arcing := Enable AND pause.Q;

    stuck(IN := Enable AND gap.contact, PT := StuckTime);
    IF Enable AND NOT (BackOffFeed > 0.0) THEN
        SetError(TRUE, EdmError.BadInput);
    ELSE
        SetError(stuck.Q, EdmError.Stuck);
    END_IF
    Busy := Enable AND NOT Error;

    IF Error OR Arcing THEN
        Feed := 0.0;
    ELSIF Shorted AND clock.Seconds > 0.0 THEN
        Feed := MIN(ServoFeed, -MIN(BackOffFeed, MOST_MM_PER_CYCLE / clock.Seconds));
    ELSE
        Feed := ServoFeed;
    END_IF
END_FUNCTION_BLOCK
