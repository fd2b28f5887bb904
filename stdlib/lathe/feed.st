(* Makes the feed follow the spindle. The job's F is the feed per revolution at the commanded speed,
   so the slides run at F times the share of that speed which the spindle has. Rapids are not touched.

   A thread pass can only start in a scan, up to one period after the spindle has passed its angle.
   The pass wins that time back as soon as it has reached its feed. *)
FUNCTION_BLOCK LatheFeed
VAR_INPUT
    SpeedShare  : LREAL := 1.0;
    PassStarts  : BOOL;     // for one scan
    LateSeconds : LREAL;    // with PassStarts
END_VAR
VAR CONSTANT
    CATCH_UP : LREAL := 0.02;    // the share by which a late pass runs faster
END_VAR
VAR
    clock    : EdmScanClock;
    owed     : LREAL;    // s
    underWay : BOOL;
END_VAR
VAR_TEMP
    feed, extra : LREAL;
END_VAR
    clock();
    feed := EdmProgrammedFeed(EDM_DOWN) * SpeedShare;
    IF PassStarts THEN
        owed := LateSeconds;
        underWay := FALSE;
    ELSIF gpCh[EDM_DOWN]^.bahn_state.active_feed_r > 990.0 * feed THEN
        underWay := TRUE;
    END_IF

    extra := 0.0;
    IF underWay AND clock.Seconds > 0.0 THEN
        extra := MIN(CATCH_UP, owed / clock.Seconds);
        owed := MAX(0.0, owed - extra * clock.Seconds);
    END_IF
    EdmSetVelocity(EDM_DOWN, ABS(SpeedShare - 1.0) + extra > 1.0E-9, feed * (1.0 + extra));
END_FUNCTION_BLOCK
