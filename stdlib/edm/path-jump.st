(* A flushing jump for a job with no escape channel: the down channel runs back along its own path
   and returns. While Busy, give Feed to EdmFeed in place of the servo's. *)
FUNCTION_BLOCK EdmPathJump
VAR_INPUT
    Execute : BOOL;             // a rising edge starts a jump
    Height  : LREAL := 1.0;     // mm along the path; it turns sooner where the path begins
    Speed   : LREAL := 50.0;    // mm/s
END_VAR
VAR_OUTPUT
    Feed : LREAL;    // mm/s
    Busy : BOOL;
    Done : BOOL;     // for one scan, when the electrode is back
END_VAR
VAR CONSTANT
    // The return slows with the distance left, so the channel must brake within about this time.
    BRAKING_SECONDS : LREAL := 0.02;
    // The servo covers the last part of the way.
    CLOSE_ENOUGH_MM : LREAL := 0.005;
END_VAR
VAR
    phase   : (Idle, Rising, Returning);
    started : R_TRIG;
    clock   : EdmScanClock;
    blocked : TON;
    startMm : LREAL;
END_VAR
VAR_TEMP
    pathMm : LREAL;
    leftMm : LREAL;
END_VAR
    clock();
    started(CLK := Execute);
    pathMm := gpCh[EDM_DOWN]^.bahn_state.dist_prog_start / EDM_COUNTS_PER_MM;
    IF phase = Idle AND started.Q THEN
        startMm := pathMm;
        phase := Rising;
    END_IF
    leftMm := startMm - pathMm;
    blocked(IN := phase = Rising AND gpCh[EDM_DOWN]^.bahn_state.standstill_r, PT := T#5ms);

    Done := phase = Returning AND leftMm <= CLOSE_ENOUGH_MM;
    IF Done THEN
        phase := Idle;
    ELSIF phase = Rising AND (leftMm >= Height OR blocked.Q OR leftMm < -CLOSE_ENOUGH_MM) THEN
        phase := Returning;
    END_IF

    CASE phase OF
    Idle:
        Feed := 0.0;
    Rising:
        Feed := -Speed;
    Returning:
        Feed := MIN(Speed, leftMm / (BRAKING_SECONDS + 3.0 * clock.Seconds));
    END_CASE
    Busy := phase <> Idle;
END_FUNCTION_BLOCK
