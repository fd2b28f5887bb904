FUNCTION_BLOCK GapServoTests EXTENDS FB_TestSuite
    TEST('the feed follows the erosion');

    // A constant feed that is slow enough for the sparks would spend this time in the air.
    TEST_TIMEOUT(T#30s);

    IF TEST_JOB() THEN
        AssertTrue(gapModel.depthMm > 0.02, 'the cavity has its depth');
        TEST_FINISHED();
    END_IF
END_FUNCTION_BLOCK
