FUNCTION_BLOCK CavityTests EXTENDS FB_TestSuite
TEST('the cavity reaches its depth, on the finishing row');
IF TEST_JOB() THEN
    // The cavity is deeper than the electrode went, by the gap.
    AssertEquals_LREAL(Expected := 0.53, Actual := gapModel.depthMm, Delta := 0.03, Message := 'depth');
    AssertEquals_DINT(Expected := 2, Actual := edmTechnology.Active.Number, Message := 'row');
    TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK
