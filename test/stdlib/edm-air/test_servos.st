FUNCTION_BLOCK ServoTests EXTENDS FB_TestSuite
VAR
    delay   : EdmDelayServo;
    voltage : EdmVoltageServo;
    wait    : TON;
END_VAR
// The filters have a time constant of 10 ms, so 300 ms settles them.
wait(IN := NOT wait.Q, PT := T#300ms);
delay(Enable := TRUE);
voltage(Enable := TRUE);

IF TEST_ORDERED('a wide gap feeds forward by the gain') THEN
    gap.delayUs := 31.0 * EXP(1.0) - 1.0;
    gap.volts := 1.4 * 42.0;
    IF wait.Q THEN
        AssertEquals_LREAL(0.1, delay.Feed, 1.0E-5, 'delay');
        AssertEquals_LREAL(0.1, voltage.Feed, 1.0E-5, 'voltage');
        AssertTrue(delay.Busy AND NOT (delay.Tight OR delay.InAir OR voltage.Tight));
        TEST_FINISHED();
        RETURN;
    END_IF
END_IF

IF TEST_ORDERED('a narrow gap retreats, and is tight') THEN
    gap.delayUs := 0.0;
    gap.volts := 21.0;
    IF wait.Q THEN
        AssertEquals_LREAL(-0.1 * LN(31.0), delay.Feed, 1.0E-5, 'delay');
        AssertEquals_LREAL(-0.125, voltage.Feed, 1.0E-5, 'voltage');
        AssertTrue(delay.Tight AND voltage.Tight);
        TEST_FINISHED();
        RETURN;
    END_IF
END_IF

IF TEST_ORDERED('in air they approach') THEN
    gap.openShare := 1.0;
    IF wait.Q THEN
        AssertTrue(delay.InAir AND voltage.InAir);
        AssertEquals_LREAL(1.0, voltage.Feed, 0.0);
        TEST_FINISHED();
        RETURN;
    END_IF
END_IF

IF TEST_ORDERED('a target that cannot be reached is an error, and feeds nothing') THEN
    delay(TargetUs := -1.0);
    voltage(TargetVolts := 100.0);
    AssertTrue(delay.ErrorID = EdmError.BadInput AND voltage.ErrorID = EdmError.BadInput);
    AssertTrue(voltage.Error AND NOT voltage.Busy);
    AssertEquals_LREAL(0.0, ABS(delay.Feed) + ABS(voltage.Feed), 0.0);
    TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK

FUNCTION_BLOCK ProtectionTests EXTENDS FB_TestSuite
VAR
    guard    : EdmProtection := (Enable := TRUE, ServoFeed := 0.2, StuckTime := T#50ms);
    scans    : INT;
    pausedMs : INT;
END_VAR
generator.enable := NOT guard.Arcing;
guard();
scans := scans + 1;

IF TEST_ORDERED('a sound gap keeps the feed, and a short backs off') THEN
    IF scans = 3 THEN
        AssertEquals_LREAL(0.2, guard.Feed, 0.0);
        gap.shortShare := 0.6;
    ELSIF scans = 4 THEN
        AssertEquals_LREAL(-1.0, guard.Feed, 0.0);
        AssertTrue(guard.Shorted);
        gap.shortShare := 0.0;
        TEST_FINISHED();
    END_IF
END_IF

IF TEST_ORDERED('lasting arcs pause the generator') THEN
    gap.arcShare := 1.0;
    pausedMs := pausedMs + BOOL_TO_INT(guard.Arcing);
    // The filter passes 0.7 after 20 ms * ln(1 / 0.3) = 24 ms, and ArcTime is 100 ms.
    AssertFalse(guard.Arcing AND scans < 124, 'too soon');
    IF scans = 200 THEN
        AssertEquals_INT(20, pausedMs);
        gap.arcShare := 0.0;
        TEST_FINISHED();
    END_IF
END_IF

IF TEST_ORDERED('a contact that stays is an error') THEN
    gap.contact := TRUE;
    IF guard.Error THEN
        AssertTrue(guard.ErrorID = EdmError.Stuck AND scans > 250 AND scans < 255);
        TEST_FINISHED();
    END_IF
END_IF
END_FUNCTION_BLOCK

FUNCTION_BLOCK SignalTests EXTENDS FB_TestSuite
VAR
    filter : EdmLowPass := (TimeConstant := 0.5);
    pulses : EdmPulseCounter;
    scans  : INT;
END_VAR
filter(In := BOOL_TO_LREAL(scans > 0));
gap.delayUs := 89.0;
gap.openShare := 0.25;
gap.normalShare := 0.5;
gap.arcShare := 0.25;
pulses();

TEST('a step passes the filter as 1 - exp(-t / T)');
IF scans = 500 THEN
    AssertEquals_LREAL(1.0 - EXP(-1.0), filter.Out, 0.001);
    TEST_FINISHED();
END_IF

TEST('pulses of 89 + 0.75 * 100 + 36 us come 5,000 in a second');
IF scans = 1000 THEN
    AssertEquals_LREAL(1250.0, pulses.Arcs, 0.01);
    AssertEquals_LREAL(2500.0, pulses.Normals, 0.01);
    TEST_FINISHED();
END_IF
scans := scans + 1;
END_FUNCTION_BLOCK
