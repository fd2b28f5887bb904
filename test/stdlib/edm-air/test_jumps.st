// Feeds to Z-2, flushes once by 1.5 mm, and holds the electrode to that.
FUNCTION_BLOCK ABSTRACT FlushRig EXTENDS FB_TestSuite
VAR
    flush   : EdmFlush := (Height := 1.5, ServoFeed := 1.0);
    feed    : EdmFeed;
    highest : LREAL := -100.0;
END_VAR

METHOD FlushOnce : BOOL
VAR_INPUT
    Job       : STRING;
    Overshoot : LREAL;
END_VAR
    TEST_JOB(Job);
    flush(Execute := flush.Execute OR TEST_AXIS('Z') <= -2.0);
    feed(Feed := flush.Feed, Hold := flush.Hold);
    IF flush.Away THEN
        highest := MAX(highest, TEST_AXIS('Z'));
    END_IF
    FlushOnce := flush.Done;
    IF flush.Done THEN
        AssertEquals_LREAL(-0.5 + Overshoot / 2.0, highest, 0.02 + Overshoot / 2.0, 'top');
        AssertEquals_LREAL(-2.0, TEST_AXIS('Z'), 0.02, 'back');
        flush();
        AssertTrue(flush.Done AND NOT flush.Busy AND flush.Count = 1, 'Done stays with Execute');
        flush(Execute := FALSE);
        AssertFalse(flush.Done, 'Done falls with Execute');
    END_IF
END_METHOD
END_FUNCTION_BLOCK

FUNCTION_BLOCK EscapeFlushTests EXTENDS FlushRig
TEST('the escape channel jumps and returns');
IF FlushOnce('path.nc', 0.0) THEN
    TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK

FUNCTION_BLOCK PathFlushTests EXTENDS FlushRig
TEST('with no escape channel the down channel jumps');
// It begins to brake at the height: from 50 mm/s, the jerk-limited ramp takes 0.5 mm.
IF FlushOnce('plain.nc', 0.5) THEN
    TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK

FUNCTION_BLOCK JumpErrorTests EXTENDS FB_TestSuite
VAR
    jump     : EdmJump;
    pathJump : EdmPathJump;
END_VAR
TEST('a jump says why it cannot be made');
jump(Execute := TRUE);
AssertTrue(jump.Error AND jump.ErrorID = EdmError.NoEscape AND NOT jump.Busy);
jump(Execute := FALSE);
AssertTrue(jump.ErrorID = EdmError.None AND NOT jump.Error);
jump(Execute := TRUE, Height := -1.0);
AssertTrue(jump.ErrorID = EdmError.BadInput);
pathJump(Execute := TRUE);
AssertTrue(pathJump.ErrorID = EdmError.NoJob);
TEST_FINISHED();
END_FUNCTION_BLOCK

FUNCTION_BLOCK TimedJumpTests EXTENDS FB_TestSuite
VAR
    jumps : EdmTimedJumps := (Interval := T#2s, Height := 0.5, HeightPerMm := 0.25);
END_VAR
TEST('a jump is due after the interval, and higher by the depth');
TEST_JOB('plain.nc');
gap.normalShare := 1.0;
EdmSetVelocity(EDM_DOWN, TRUE, 1.0);
jumps(Enable := TRUE);
IF jumps.Due THEN
    AssertEquals_TIME(T#2s, TIME());
    AssertEquals_LREAL(0.5 + 0.25 * 2.0, jumps.JumpHeight, 0.005);
    TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK

(* A gap in which a jump of h mm takes 0.1 (1 + h) s and buys 0.5 (1 - exp(-h / 3)) s of clean erosion.
   Their ratio is greatest where exp(h / 3) = 1 + (1 + h) / 3, which is at h = 2.16. *)
FUNCTION_BLOCK AdaptiveTests EXTENDS FB_TestSuite
VAR
    control  : EdmAdaptiveControl;
    jumpingS : LREAL;
    cleanS   : LREAL;
    jumps    : INT;
    choking  : BOOL;
    lastTwo  : ARRAY[0..1] OF LREAL;
END_VAR
IF control.Due THEN
    jumpingS := 0.1 * (1.0 + control.JumpHeight);
    cleanS := SEL(choking, 0.5 * (1.0 - EXP(-control.JumpHeight / 3.0)), 0.0);
    lastTwo[jumps MOD 2] := control.JumpHeight;
    jumps := jumps + 1;
ELSIF jumpingS > 0.0 THEN
    jumpingS := jumpingS - 0.001;
ELSE
    cleanS := cleanS - 0.001;
END_IF
gap.arcShare := BOOL_TO_REAL(cleanS <= 0.0);
control(Enable := jumpingS <= 0.0, Jumping := jumpingS > 0.0);

IF TEST_ORDERED('it finds the height that pays best, and shortens the off time') THEN
    IF jumps = 500 THEN
        AssertEquals_LREAL(2.16, SQRT(lastTwo[0] * lastTwo[1]), 0.2, 'height');
        AssertEquals_REAL(18.0, generator.offTimeUs, 0.001, 'off time');
        TEST_FINISHED();
    END_IF
END_IF

IF TEST_ORDERED('when jumps do not help, it jumps higher and lengthens the off time') THEN
    choking := TRUE;
    IF jumps = 550 THEN
        AssertTrue(control.Choked);
        AssertEquals_LREAL(10.0, MAX(lastTwo[0], lastTwo[1]), 0.0, 'height');
        AssertEquals_REAL(8.0 * 36.0, generator.offTimeUs, 0.001, 'off time');
        TEST_FINISHED();
    END_IF
END_IF

IF TEST_ORDERED('it gives the off time back, and starts anew from a new row') THEN
    control.Release();
    AssertEquals_REAL(36.0, generator.offTimeUs, 0.0);
    EdmSelectTechnology(20);
    control();
    AssertEquals_REAL(50.0, generator.offTimeUs, 0.0);
    TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK
