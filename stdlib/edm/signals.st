// The time since the last call, which is the task's period. It is 0 at the first call.
FUNCTION_BLOCK EdmScanClock
VAR_OUTPUT
    Seconds : LREAL;
END_VAR
VAR
    called   : BOOL;
    calledAt : LTIME;
END_VAR
    IF called THEN
        Seconds := ULINT_TO_LREAL(LTIME_TO_ULINT(LTIME() - calledAt)) * 1.0E-9;
    END_IF
    called := TRUE;
    calledAt := LTIME();
END_FUNCTION_BLOCK

// A first-order filter. One cycle holds only a few pulses, so the gap's readings are noisy.
FUNCTION_BLOCK EdmLowPass
VAR_INPUT
    Enable       : BOOL := TRUE;     // FALSE holds Out
    In           : LREAL;
    TimeConstant : LREAL := 0.01;    // s
END_VAR
VAR_OUTPUT
    Out : LREAL;    // starts at the first value that it is given
END_VAR
VAR
    clock  : EdmScanClock;
    primed : BOOL;
END_VAR
    clock();
    IF NOT Enable THEN
        RETURN;
    END_IF
    IF primed AND TimeConstant > 0.0 THEN
        Out := Out + (In - Out) * clock.Seconds / (TimeConstant + clock.Seconds);
    ELSE
        Out := In;
    END_IF
    primed := TRUE;
END_FUNCTION_BLOCK

FUNCTION EdmSeconds : LREAL
VAR_INPUT
    Duration : TIME;
END_VAR
    EdmSeconds := TIME_TO_LREAL(Duration) / 1000.0;
END_FUNCTION
