// A simulated spindle: it ramps to its speed, and counts its angle as an encoder would.
FUNCTION_BLOCK LatheSpindleModel
VAR_INPUT
    CommandRpm   : LREAL;              // negative in reverse
    RpmPerSecond : LREAL := 3000.0;
    Droop        : LREAL;              // the share of the speed that the load takes away
END_VAR
VAR_OUTPUT
    Rpm     : LREAL;
    Degrees : LREAL;    // 0 to 360
END_VAR
VAR
    clock : EdmScanClock;
END_VAR
VAR_TEMP
    most : LREAL;
END_VAR
    clock();
    most := RpmPerSecond * clock.Seconds;
    Rpm := Rpm + LIMIT(-most, CommandRpm * (1.0 - Droop) - Rpm, most);
    Degrees := LatheWrap(Degrees + 6.0 * Rpm * clock.Seconds);
END_FUNCTION_BLOCK

// The same angle, from 0 up to 360 degrees.
FUNCTION LatheWrap : LREAL
VAR_INPUT
    Degrees : LREAL;
END_VAR
    LatheWrap := Degrees - 360.0 * LINT_TO_LREAL(LREAL_TO_LINT(Degrees / 360.0));
    IF LatheWrap < 0.0 THEN
        LatheWrap := LatheWrap + 360.0;
    END_IF
END_FUNCTION

// Tells in which scan the spindle passes an angle, in either direction.
FUNCTION_BLOCK LatheAngleTrigger
VAR_INPUT
    Rpm     : LREAL;
    Degrees : LREAL;
    Wanted  : LREAL;    // degrees
END_VAR
VAR_OUTPUT
    Passed      : BOOL;
    LateSeconds : LREAL;    // with Passed: how long ago that was
END_VAR
VAR
    before : LREAL;
END_VAR
VAR_TEMP
    sense, beyond : LREAL;
END_VAR
    sense := SEL(Rpm < 0.0, 1.0, -1.0);
    beyond := LatheWrap(sense * (Degrees - Wanted));
    // An encoder that jitters backwards must not look like a whole turn.
    Passed := ABS(Rpm) > 1.0 AND LatheWrap(sense * (Degrees - before)) < 180.0
        AND beyond < LatheWrap(sense * (before - Wanted));
    IF Passed THEN
        LateSeconds := beyond / (6.0 * ABS(Rpm));
    END_IF
    before := Degrees;
END_FUNCTION_BLOCK
