FUNCTION_BLOCK RowTests EXTENDS FB_TestSuite
VAR
    lowest : ARRAY[0..1] OF LREAL;    // mm, the least Z at each hole
    hole   : INT;
END_VAR
    TEST('the row has its holes');
    TEST_TIMEOUT(T#2m);

    FOR hole := 0 TO 1 DO
        IF ABS(TEST_AXIS('X') - 5.0 * hole) < 0.001 THEN
            lowest[hole] := MIN(lowest[hole], TEST_AXIS('Z'));
        END_IF
    END_FOR

    IF TEST_JOB() THEN
        AssertEquals_LREAL(-0.12, lowest[0], 0.001, 'the floor at X0');
        AssertEquals_LREAL(-0.12, lowest[1], 0.001, 'the floor at X5');
        TEST_FINISHED();
    END_IF
END_FUNCTION_BLOCK

FUNCTION_BLOCK RefusalTests EXTENDS FB_TestSuite
    TEST('a floor above the electrode is refused');
    TEST_EXPECT_FAULT('macro-refused');
    IF TEST_JOB('no-floor.nc') THEN
        TEST_FINISHED();
    END_IF
END_FUNCTION_BLOCK
