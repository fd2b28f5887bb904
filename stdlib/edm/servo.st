(* What the gap servos share. Each finds how far the gap is from its target, and calls Steer. *)
FUNCTION_BLOCK ABSTRACT EdmServo EXTENDS EdmBlock
VAR_INPUT
    Enable       : BOOL;            // the generator was on in the last cycle
    Gain         : LREAL := 0.1;    // mm/s when the ignition delay is e times its target
    ApproachFeed : LREAL := 1.0;    // mm/s, while nothing ignites
    ShortFeed    : LREAL := 1.0;    // mm/s, backwards while every pulse shorts
END_VAR
VAR_OUTPUT
    Feed  : LREAL;    // mm/s, positive towards the work
    Tight : BOOL;     // the gap is much too narrow
    InAir : BOOL;     // nothing has ignited for a while
END_VAR
VAR CONSTANT
    // With a slow task these limit the feeds, so that one cycle cannot cross the gap.
    GAIN_MM_PER_CYCLE : LREAL := 0.002;
    MOST_MM_PER_CYCLE : LREAL := 0.008;
END_VAR
VAR
    clock   : EdmScanClock;
    allOpen : TON;
END_VAR

METHOD PROTECTED Steer
VAR_INPUT
    Valid     : BOOL;     // the target makes sense
    Deviation : LREAL;    // positive if the gap is too wide
    Narrow    : BOOL;
END_VAR
VAR
    shorted  : BOOL;
    mostFeed : LREAL;
END_VAR
    clock();
    SetError(Enable AND NOT (Valid AND Gain > 0.0 AND ApproachFeed > 0.0 AND ShortFeed > 0.0),
             EdmError.BadInput);
    Busy := Enable AND NOT Error;
    allOpen(IN := Busy AND gap.openShare >= 1.0, PT := T#50ms);
    InAir := allOpen.Q;
    shorted := gap.shortShare >= 1.0;
    Tight := Busy AND (shorted OR Narrow);

    IF NOT Busy OR clock.Seconds <= 0.0 THEN
        Feed := 0.0;
        RETURN;
    END_IF

    mostFeed := MOST_MM_PER_CYCLE / clock.Seconds;
    IF shorted THEN
        Feed := -MIN(ShortFeed, mostFeed);
    ELSIF InAir THEN
        Feed := MIN(ApproachFeed, mostFeed);
    ELSE
        Feed := MIN(Gain, GAIN_MM_PER_CYCLE / clock.Seconds) * Deviation;
    END_IF
END_METHOD
END_FUNCTION_BLOCK
