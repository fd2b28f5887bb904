(* Asks for a jump when the share of bad pulses, arcs and shorts, shows that the gap is dirty.
   Wire Due and JumpHeight to an EdmFlush, and its Busy to Jumping.

   The best height is the one that buys the most erosion for the time that the jump takes. A low
   jump clears little, and a high one is slow. So the block makes its jumps a little higher and a
   little lower in turn, and moves towards the kind that pays better. It needs no depth, area or
   model of the gap. *)
FUNCTION_BLOCK EdmAdaptiveJumps EXTENDS EdmBlock
VAR_INPUT
    Enable      : BOOL;               // the electrode erodes: FALSE in air and during a jump
    Jumping     : BOOL;
    BadLimit    : LREAL := 0.3;       // the share of bad pulses that calls for a jump
    MinInterval : TIME := T#20ms;
    MaxInterval : TIME := T#5s;
    MinHeight   : LREAL := 0.2;       // mm
    MaxHeight   : LREAL := 10.0;      // mm
END_VAR
VAR_OUTPUT
    Due        : BOOL;
    JumpHeight : LREAL := 1.0;    // mm
    Interval   : LREAL;           // s of erosion before the last jump
    BadShare   : LREAL;           // 0..1, smoothed
    Choked     : BOOL;            // the gap was dirty again as soon as the last jump had ended
END_VAR
VAR CONSTANT
    SMOOTHING_S : LREAL := 0.01;
    TRIAL       : LREAL := 1.2;     // the two kinds of jump lie this factor above and below the height
    LEARNING    : LREAL := 0.2;     // the height's greatest step after a pair of jumps, as a logarithm
END_VAR
VAR
    clock       : EdmScanClock;
    leaves      : R_TRIG;
    height      : LREAL := 1.0;
    high        : BOOL;     // the kind of the last jump
    erodedS     : LREAL;    // since the last jump
    jumpS       : LREAL;    // that the last jump took
    lowPayoff   : LREAL;    // seconds of erosion for each second of a low jump
END_VAR
VAR_TEMP
    leastS : LREAL;
END_VAR
    clock();
    leaves(CLK := Jumping);
    SetError(Enable AND NOT (BadLimit > 0.0 AND MinHeight > 0.0 AND MaxHeight >= MinHeight
                             AND MaxInterval >= MinInterval), EdmError.BadInput);
    Busy := Enable AND NOT Error;
    leastS := EdmSeconds(MinInterval);

    IF leaves.Q THEN
        Interval := erodedS;
        Choked := BadShare > BadLimit AND erodedS < 1.5 * leastS;
        Learn();
        high := NOT high;
        erodedS := 0.0;
        jumpS := 0.0;
        BadShare := 0.0;
    END_IF
    IF Jumping THEN
        jumpS := jumpS + clock.Seconds;
    ELSIF Busy THEN
        erodedS := erodedS + clock.Seconds;
        BadShare := BadShare + (gap.arcShare + gap.shortShare - BadShare)
            * clock.Seconds / (SMOOTHING_S + clock.Seconds);
    END_IF

    Due := Busy AND NOT Jumping AND erodedS >= leastS
        AND (BadShare > BadLimit OR erodedS >= EdmSeconds(MaxInterval));
    IF NOT Jumping THEN
        JumpHeight := LIMIT(MinHeight, SEL(high, height * TRIAL, height / TRIAL), MaxHeight);
    END_IF

// Judges the last jump by the erosion that followed it.
METHOD PRIVATE Learn
VAR
    payoff : LREAL;
END_VAR
    IF jumpS <= 0.0 OR erodedS <= 0.0 THEN
        RETURN;
    END_IF
    payoff := erodedS / jumpS;
    IF Choked THEN
        // MinInterval, not the debris, set the time of erosion. It says only that more is needed.
        height := height * EXP(LEARNING / 4.0);
        lowPayoff := 0.0;
    ELSIF NOT high THEN
        lowPayoff := payoff;
    ELSIF lowPayoff > 0.0 THEN
        height := height * EXP(LEARNING * (payoff - lowPayoff) / (payoff + lowPayoff));
    END_IF
    height := LIMIT(MinHeight, height, MaxHeight);
END_METHOD
END_FUNCTION_BLOCK
