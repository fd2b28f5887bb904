FUNCTION_BLOCK DiscTests EXTENDS FB_TestSuite
VAR CONSTANT
    PI      : LREAL := 3.141592653589793;
    SECTORS : INT := 12;
END_VAR
VAR
    reached : ARRAY[0..SECTORS - 1] OF LREAL;    // mm, the greatest radius in each direction
    least   : LREAL := 1.0;
    x, y    : LREAL;
    sector  : INT;
END_VAR
    TEST('the cavity is round');
    TEST_TIMEOUT(T#2m);

    x := TEST_AXIS('X');
    y := TEST_AXIS('Y');
    sector := LREAL_TO_INT(SECTORS * (1.0 + ATAN2(y, x) / (2.0 * PI))) MOD SECTORS;
    reached[sector] := MAX(reached[sector], SQRT(x * x + y * y));

    IF TEST_JOB() THEN
        FOR sector := 0 TO SECTORS - 1 DO
            least := MIN(least, reached[sector]);
        END_FOR
        AssertEquals_LREAL(0.3, least, 0.005, 'the radius in the worst direction, in mm');
        TEST_FINISHED();
    END_IF
END_FUNCTION_BLOCK
