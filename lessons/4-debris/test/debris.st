FUNCTION_BLOCK DebrisTests EXTENDS FB_TestSuite
VAR
    arcs, discharges : LREAL;
END_VAR
    TEST('less than a quarter of the discharges are arcs');
    TEST_TIMEOUT(T#2m);

    arcs := arcs + gap.arcShare;
    discharges := discharges + gap.arcShare + gap.normalShare;

    IF TEST_JOB() THEN
        AssertEquals_LREAL(0.0, 100.0 * arcs / discharges, 25.0, 'arcs, in %');
        AssertEquals_REAL(2.5, generator.amps, 0.0, 'the current stays as it is');
        AssertTrue(gapModel.depthMm > 0.15, 'the cavity has its depth');
        TEST_FINISHED();
    END_IF
END_FUNCTION_BLOCK
