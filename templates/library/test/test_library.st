FUNCTION_BLOCK LibraryTests EXTENDS FB_TestSuite
TEST('the jump grows with the depth');
AssertEquals_LREAL(Expected := 3.5, Actual := MyLibrary.JumpHeight(10.0), Delta := 1.0E-9);
TEST_FINISHED();

TEST('the electrode parks');
IF TEST_JOB('park.nc') THEN
    AssertEquals_LREAL(Expected := 20.0, Actual := TEST_AXIS('X'), Delta := 0.001);
    AssertEquals_LREAL(Expected := 10.0, Actual := TEST_AXIS('Z'), Delta := 0.001);
    TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK

FUNCTION_BLOCK SinkTests EXTENDS FB_TestSuite
VAR
    process : EdmProcess;
    lowest  : LREAL;
END_VAR
TEST('the macro reaches its depth, and returns');
process();
lowest := MIN(lowest, TEST_AXIS('Z'));
IF TEST_JOB('sink.nc') THEN
    AssertEquals_LREAL(Expected := -1.0, Actual := lowest, Delta := 0.001);
    AssertEquals_LREAL(Expected := 0.0, Actual := TEST_AXIS('Z'), Delta := 0.001);
    TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK
