// The blocks that others are built of, each on its own.

FUNCTION_BLOCK ScanClockTests EXTENDS FB_TestSuite
VAR
    each, third : EdmScanClock;
    scans       : INT;
END_VAR
TEST('it gives the time since its own last call');
each();
IF scans MOD 3 = 0 THEN
    third();
END_IF
AssertEquals_LREAL(SEL(scans = 0, 0.001, 0.0), each.Seconds, 1.0E-12, 'in each scan');
AssertEquals_LREAL(SEL(scans < 3, 0.003, 0.0), third.Seconds, 1.0E-12, 'in each third');
scans := scans + 1;
IF scans = 10 THEN
    TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK

FUNCTION_BLOCK LeaveSurfaceAloneTests EXTENDS FB_TestSuite
VAR
    leave : EdmLeaveSurface;
    feed  : EdmFeed;
    began : BOOL;
END_VAR
TEST('it is busy until the electrode is 0.1 mm above the top');
TEST_JOB('from-surface.nc');
leave(Z := EdmAxisPosition(EdmAxis.Z));
feed(Feed := leave.Feed);
IF began AND NOT leave.Busy THEN
    AssertEquals_LREAL(0.1, TEST_AXIS('Z'), 0.002);
    AssertFalse(leave.Error);
    TEST_FINISHED();
END_IF
began := began OR leave.Busy;
END_FUNCTION_BLOCK

FUNCTION_BLOCK QualityTests EXTENDS CutRig
VAR
    inAir, sinking : EdmQuality;
    seenInAir      : BOOL;
END_VAR
TEST('it is 1 in air, and near 0 while the electrode sinks');
process(JumpInterval := T#0s);
TEST_JOB('from-above.nc');
inAir(Enable := TEST_AXIS('Z') > 0.5);
sinking(Enable := TEST_AXIS('Z') < 0.0 OR sinking.Busy);
IF inAir.Laps = 1 AND NOT sinking.Busy THEN
    AssertEquals_LREAL(1.0, inAir.Quality, 1.0E-9, 'in air');
    seenInAir := TRUE;
END_IF
IF sinking.Laps = 1 THEN
    // The servo holds a mean delay of 30 us, so only exp(-500 / 30) of the pulses stay open.
    AssertEquals_LREAL(0.0, sinking.Quality, 0.05, 'sinking');
    AssertTrue(seenInAir, 'a lap in air came first');
    TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK

FUNCTION_BLOCK AdaptiveJumpTests EXTENDS FB_TestSuite
VAR
    answer : EdmAnswer;
    servo  : EdmDelayServo;
    jumps  : EdmAdaptiveJumps := (BadLimit := 0.2, MinHeight := 0.3, MaxHeight := 0.8);
    flush  : EdmFlush;
    feed   : EdmFeed;
    pulses : EdmPulseCounter;
    asks   : R_TRIG;
    asked  : INT;
END_VAR
TEST('it asks for a jump as the gap gets dirty, and so keeps the arcs down');
answer();
pulses();
servo(Enable := generator.enable);
jumps(Enable := generator.enable AND NOT servo.InAir, Jumping := flush.Busy);
asks(CLK := jumps.Due);
IF asks.Q THEN
    asked := asked + 1;
    AssertTrue(jumps.BadShare > 0.2, 'only for a dirty gap');
    AssertTrue(jumps.JumpHeight >= 0.3 AND jumps.JumpHeight <= 0.8, 'height');
END_IF
flush(Execute := jumps.Due, Height := jumps.JumpHeight, ServoFeed := servo.Feed);
feed(Feed := flush.Feed, Hold := flush.Hold);
generator.enable := NOT flush.Away;
IF TEST_JOB('sink.nc') THEN
    AssertTrue(asked > 3, 'jumps');
    AssertTrue(pulses.Arcs < 0.2 * (pulses.Arcs + pulses.Normals), 'arcs');
    TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK
