(* A gap servo that holds the mean ignition delay.

   The delay tells the gap whatever the on time, which the mean voltage does not. It grows as a
   high power of the gap, so its logarithm is what the servo compares. A short has no delay at all,
   and so gives the fastest retreat. *)
FUNCTION_BLOCK EdmDelayServo
VAR_INPUT
    Enable       : BOOL;             // the generator was on in the last cycle
    TargetUs     : LREAL := 30.0;
    Gain         : LREAL := 0.1;     // mm/s when the delay is e times the target
    ApproachFeed : LREAL := 1.0;     // mm/s, while nothing ignites
    ShortFeed    : LREAL := 1.0;     // mm/s, backwards while every pulse shorts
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
    delay   : EdmLowPass;
    allOpen : TON;
END_VAR
VAR_TEMP
    shorted   : BOOL;
    mostFeed  : LREAL;
    deviation : LREAL;
END_VAR
    clock();
    delay(Enable := Enable, In := gap.delayUs);
    allOpen(IN := Enable AND gap.openShare >= 1.0, PT := T#50ms);
    InAir := allOpen.Q;
    shorted := gap.shortShare >= 1.0;
    Tight := Enable AND (shorted OR gap.delayUs < TargetUs / 8.0 AND delay.Out < TargetUs / 2.0);

    IF NOT Enable OR clock.Seconds <= 0.0 THEN
        Feed := 0.0;
        RETURN;
    END_IF

    mostFeed := MOST_MM_PER_CYCLE / clock.Seconds;
    IF shorted THEN
        Feed := -MIN(ShortFeed, mostFeed);
    ELSIF InAir THEN
        Feed := MIN(ApproachFeed, mostFeed);
    ELSE
        deviation := LN((delay.Out + 1.0) / (TargetUs + 1.0));
        Feed := MIN(Gain, GAIN_MM_PER_CYCLE / clock.Seconds) * deviation;
    END_IF
END_FUNCTION_BLOCK
