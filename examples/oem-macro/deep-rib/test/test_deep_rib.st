// The library has no workpiece, so these are dry runs.
FUNCTION_BLOCK DeepRibTests EXTENDS FB_TestSuite
VAR
    process : EdmProcess;
    lowest  : LREAL;
    widest  : LREAL;
END_VAR
TEST('it pecks to the bottom with ever higher jumps, orbits and returns');
process();
lowest := MIN(lowest, TEST_AXIS('Z'));
widest := MAX(widest, TEST_AXIS('Y'));
IF TEST_AXIS('Z') < -2.5 AND lowest > -3.5 THEN
    AssertEquals_LREAL(0.5 + 0.3 * 4.0, edmOverride.JumpHeight, 1.0E-9, 'in the second peck');
    AssertEquals_DINT(12, edmTechnology.Active.Number, 'roughing');
END_IF
IF TEST_JOB('rib.nc') THEN
    AssertEquals_LREAL(-5.0, lowest, 0.001, 'bottom');
    AssertEquals_LREAL(0.1, widest, 0.001, 'orbit');
    AssertEquals_LREAL(1.0, TEST_AXIS('Z'), 0.001, 'back');
    AssertEquals_DINT(4, edmTechnology.Active.Number, 'finishing');
    AssertEquals_LREAL(0.0, edmOverride.JumpHeight, 0.0, 'the jumps are handed back');
    TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK

FUNCTION_BLOCK RefusalTests EXTENDS FB_TestSuite
TEST('a bottom above the top is refused');
TEST_EXPECT_FAULT('macro-refused');
IF TEST_JOB('upside-down.nc') THEN
    TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK
