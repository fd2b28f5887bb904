(* A flushing jump for a job with no escape channel: the down channel runs back along its own path
   and returns. While Busy, give Feed to EdmFeed in place of the servo's. *)
FUNCTION_BLOCK EdmPathJump EXTENDS EdmCommand
VAR_INPUT
    Height : LREAL := 1.0;     // mm along the path; it turns sooner where the path begins
    Speed  : LREAL := 50.0;    // mm/s
END_VAR
VAR_OUTPUT
    Feed : LREAL;    // mm/s
END_VAR
VAR CONSTANT
    // The servo covers the last part of the way.
    CLOSE_ENOUGH_MM : LREAL := 0.005;
END_VAR
VAR
    phase       : (Idle, Rising, Returning);
    clock       : EdmScanClock;
    blocked     : TON;
    startMm     : LREAL;
    seconds     : LREAL;    // since the start
    peakSpeed   : LREAL;    // mm/s, on the way up
    peakSeconds : LREAL;    // when it was reached
END_VAR
VAR_TEMP
    pathMm      : LREAL;
    leftMm      : LREAL;
    risingSpeed : LREAL;
END_VAR
    clock();
    pathMm := gpCh[EDM_DOWN]^.bahn_state.dist_prog_start / EDM_COUNTS_PER_MM;
    IF Begins() THEN
        IF NOT (Height > 0.0 AND Speed > 0.0) THEN
            Finish(EdmError.BadInput);
            RETURN;
        END_IF
        startMm := pathMm;
        seconds := 0.0;
        peakSpeed := 0.0;
        peakSeconds := 0.0;
        phase := Rising;
    END_IF
    leftMm := startMm - pathMm;

    // The core does not know where the return ends, so this block must brake in time. How quickly
    // the axes can do that on this path shows in how quickly they get up to speed.
    seconds := seconds + clock.Seconds;
    risingSpeed := -gpCh[EDM_DOWN]^.bahn_state.active_feed_r / 1000.0;
    IF risingSpeed > peakSpeed THEN
        peakSpeed := risingSpeed;
        peakSeconds := seconds;
    END_IF

    blocked(IN := phase = Rising AND gpCh[EDM_DOWN]^.bahn_state.standstill_r, PT := T#5ms);
    IF Busy AND NOT EdmJobRuns() THEN
        Finish(EdmError.NoJob);
        phase := Idle;
    ELSIF phase = Returning AND leftMm <= CLOSE_ENOUGH_MM THEN
        Finish();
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
        Feed := MIN(peakSpeed, leftMm / (peakSeconds + 2.0 * clock.Seconds));
    END_CASE
END_FUNCTION_BLOCK
