VAR_GLOBAL
    row : DINT := 1;    // for orbit.nc
END_VAR

FUNCTION_BLOCK ABSTRACT CutRig EXTENDS FB_TestSuite
VAR
    process : EdmProcess;
END_VAR

// The electrode's radius is 1 mm, and the cavity is larger than its sweep by the gap.
METHOD ExpectCylinder
VAR_INPUT
    Orbit, Depth : LREAL;
END_VAR
VAR
    volume : LREAL;
END_VAR
    volume := 3.1416 * EXPT(1.0 + Orbit + gapModel.meanGapMm, 2) * (Depth + gapModel.meanGapMm);
    AssertEquals_LREAL(volume, gapModel.removedMm3, 0.15 * volume, 'volume');
END_METHOD
END_FUNCTION_BLOCK

FUNCTION_BLOCK VoltageServoTests EXTENDS CutRig
VAR
    answer : EdmAnswer;
    servo  : EdmVoltageServo := (TargetVolts := 50.0);
    guard  : EdmProtection;
    feed   : EdmFeed;
    mean   : EdmLowPass := (TimeConstant := 1.0);
END_VAR
TEST('it holds its voltage down to the depth');
answer();
servo(Enable := generator.enable);
guard(Enable := TRUE, ServoFeed := servo.Feed);
feed(Feed := guard.Feed);
generator.enable := NOT guard.Arcing;
mean(Enable := generator.enable AND TEST_AXIS('Z') < -0.05, In := gap.volts);
IF TEST_JOB('sink.nc') THEN
    // A proportional servo needs a small offset to feed at all.
    AssertEquals_LREAL(51.0, mean.Out, 2.0, 'volts');
    ExpectCylinder(0.0, 0.3);
    TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK

FUNCTION_BLOCK ABSTRACT ModeRig EXTENDS CutRig
METHOD Cut
VAR_INPUT
    Mode : EdmOrbitMode;
END_VAR
    process(Mode := Mode, SlidingDistance := 0.005, JumpInterval := T#200ms);
    IF TEST_JOB('orbit.nc') THEN
        AssertEquals_LREAL(0.25, gapModel.depthMm, 0.04, 'depth');
        ExpectCylinder(0.1, 0.2);
        TEST_FINISHED();
    END_IF
END_METHOD
END_FUNCTION_BLOCK

FUNCTION_BLOCK AsynchronousCutTests EXTENDS ModeRig
TEST('it sinks and orbits');
Cut(EdmOrbitMode.Asynchronous);
END_FUNCTION_BLOCK

FUNCTION_BLOCK StarCutTests EXTENDS ModeRig
TEST('it sinks and orbits');
Cut(EdmOrbitMode.Star);
END_FUNCTION_BLOCK

FUNCTION_BLOCK HalfSphericalCutTests EXTENDS ModeRig
TEST('it sinks and orbits');
Cut(EdmOrbitMode.HalfSpherical);
END_FUNCTION_BLOCK

FUNCTION_BLOCK AlternatingCutTests EXTENDS ModeRig
TEST('it sinks and orbits');
Cut(EdmOrbitMode.Alternating);
END_FUNCTION_BLOCK

FUNCTION_BLOCK AdaptiveCutTests EXTENDS CutRig
VAR
    pulses : EdmPulseCounter;
END_VAR
TEST('it keeps the arcs under its limit');
process(Adaptive := TRUE);
pulses();
IF TEST_JOB('orbit.nc') THEN
    AssertTrue(pulses.Arcs < 0.3 * (pulses.Arcs + pulses.Normals), 'arcs');
    AssertTrue(process.Jumps > 10, 'jumps');
    ExpectCylinder(0.1, 0.2);
    TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK

FUNCTION_BLOCK PrecedenceTests EXTENDS CutRig
VAR
    highest : LREAL;
    back    : F_TRIG;
    since   : TIME;
    jumps   : INT;
END_VAR
TEST('the row comes before the inputs, and an override before the row');
row := 2;
TEST_JOB('orbit.nc');
process();
highest := MAX(highest, EdmRetracted());
back(CLK := gpCh[EDM_ESCAPE]^.bahn_state.jump_active_r);
IF back.Q AND highest > 0.1 THEN
    jumps := jumps + 1;
    IF jumps = 3 THEN
        AssertEquals_LREAL(0.7, highest, 0.01, 'the height of the row');
        AssertEquals_LREAL(0.25, EdmSeconds(TIME() - since), 0.05, 'its interval, and the jump');
        edmOverride.JumpHeight := 0.4;
    ELSIF jumps = 4 THEN
        AssertEquals_LREAL(0.4, highest, 0.01, 'the height of the override');
        TEST_FINISHED();
    END_IF
    highest := 0.0;
    since := TIME();
END_IF
END_FUNCTION_BLOCK

FUNCTION_BLOCK DiscCutTests EXTENDS CutRig
VAR
    discs : EdmDiscs := (Axis := EdmAxis.Y, First := 0.05, Pitch := 0.04, Count := 2, Quality := 0.5);
END_VAR
TEST('a disc lasts until its wall stops sparking');
discs(Execute := EdmJobRuns() AND gpCh[EDM_ORBIT]^.bahn_state.orbit_active_r);
process();
TEST_JOB('orbit.nc');
IF discs.Done THEN
    AssertEquals_LREAL(0.09, EdmJobPosition(EdmAxis.Y), 0.0001, 'radius');
    // Half the pulses are open at a mean delay of 500 us / ln 2, which is a gap of 0.047 mm.
    AssertTrue(gapModel.gapMm > 0.04, 'gap');
    AssertEquals_UDINT(0, discs.Unfinished);
    TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK

FUNCTION_BLOCK LeaveSurfaceTests EXTENDS CutRig
TEST('the generator stays off until the electrode has left the top');
process();
AssertFalse(generator.enable AND gap.contact);
IF TEST_JOB('from-surface.nc') THEN
    AssertTrue(gapModel.depthMm > 0.05 AND gapModel.shorts = 0);
    TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK

FUNCTION_BLOCK NoSparksTests EXTENDS CutRig
TEST('with NoSparks a move keeps its F up to the touch');
edmOverride.NoSparks := TRUE;
process();
TEST_JOB('sink.nc');
AssertFalse(generator.enable);
IF gap.contact AND TIME() > T#1s THEN
    AssertEquals_LREAL(10.0, EdmSeconds(TIME()), 0.1, '1 mm at F6');
    TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK
