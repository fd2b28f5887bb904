FUNCTION_BLOCK FirstMoveTests EXTENDS FB_TestSuite
VAR
    seconds, fastSeconds : LREAL;
END_VAR
    TEST('fast to Z-1, then slowly to Z-2');
    TEST_TIMEOUT(T#10s);
    seconds := seconds + 0.001;
    IF TEST_AXIS('Z') > -1.0 THEN
        fastSeconds := seconds;
    END_IF

    IF TEST_JOB() THEN
        AssertEquals_LREAL(0.5, fastSeconds, 0.05, 'seconds for the first mm, at 2 mm/s');
        AssertEquals_LREAL(2.0, seconds - fastSeconds, 0.05, 'seconds for the second, at 0.5 mm/s');
        TEST_FINISHED();
    END_IF
END_FUNCTION_BLOCK
