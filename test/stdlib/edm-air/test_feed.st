(* Advances at 0.5 mm/s down a wall, retreats 0.2 mm and returns. It notes the three channels'
   velocities in each phase. *)
FUNCTION_BLOCK ABSTRACT FeedRig EXTENDS FB_TestSuite
VAR
    feed  : EdmFeed := (SlidingDistance := 0.1);
    phase : (Advancing, Retreating, Returning, Sliding, Finished);
    seen  : ARRAY[0..3, 0..2] OF LREAL;
END_VAR

METHOD Observe : BOOL
VAR_INPUT
    Job  : STRING;
    Mode : EdmOrbitMode;
END_VAR
VAR
    channel : INT;
    next    : BOOL;
END_VAR
    TEST_JOB(Job);
    CASE phase OF
    Advancing:  next := EdmJobPosition(EdmAxis.Z) < -0.5;
    Retreating: next := EdmRetracted() > 0.2;
    Returning:  next := EdmRetracted() < 0.15;
    Sliding:    next := EdmRetracted() < 0.05;
    END_CASE
    IF next THEN
        FOR channel := 0 TO 2 DO
            seen[phase, channel] := gpCh[channel]^.bahn_state.active_feed_r / 1000.0;
        END_FOR
        phase := phase + 1;
    END_IF
    feed(Feed := SEL(phase = Retreating, 0.5, -0.5), Mode := Mode);
    Observe := phase = Finished;
END_METHOD

METHOD Expect
VAR_INPUT
    When                : INT;
    Down, Orbit, Escape : LREAL;
END_VAR
    AssertEquals_LREAL(Down, seen[When, EDM_DOWN], 0.002, 'down');
    AssertEquals_LREAL(Orbit, seen[When, EDM_ORBIT], 0.002, 'orbit');
    AssertEquals_LREAL(Escape, seen[When, EDM_ESCAPE], 0.002, 'escape');
END_METHOD
END_FUNCTION_BLOCK

FUNCTION_BLOCK AsynchronousTests EXTENDS FeedRig
TEST('the orbit keeps its F throughout');
IF Observe('wall.nc', EdmOrbitMode.Asynchronous) THEN
    Expect(Advancing, 0.5, 2.0, 0.0);
    Expect(Retreating, 0.0, 2.0, -0.5);
    Expect(Returning, 0.0, 2.0, 0.5);
    Expect(Sliding, 0.5, 2.0, 0.5);
    TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK

FUNCTION_BLOCK StarTests EXTENDS FeedRig
TEST('the orbit stops for a retreat');
IF Observe('wall.nc', EdmOrbitMode.Star) THEN
    Expect(Advancing, 0.5, 2.0, 0.0);
    Expect(Retreating, 0.0, 0.0, -0.5);
    Expect(Returning, 0.0, 0.0, 0.5);
    Expect(Sliding, 0.5, 2.0, 0.5);
    TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK

FUNCTION_BLOCK HalfSphericalTests EXTENDS FeedRig
TEST('down and orbit keep their F, and stop for a retreat');
IF Observe('wall.nc', EdmOrbitMode.HalfSpherical) THEN
    Expect(Advancing, 1.0, 2.0, 0.0);
    Expect(Retreating, 0.0, 0.0, -0.5);
    Expect(Returning, 0.0, 0.0, 0.5);
    Expect(Sliding, 1.0, 2.0, 0.5);
    TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK

FUNCTION_BLOCK AlternatingTests EXTENDS FeedRig
TEST('the servo feeds the orbit too');
IF Observe('wall.nc', EdmOrbitMode.Alternating) THEN
    Expect(Advancing, 0.5, 0.5, 0.0);
    Expect(Retreating, 0.0, 0.0, -0.5);
    Expect(Returning, 0.0, 0.0, 0.5);
    Expect(Sliding, 0.5, 0.5, 0.5);
    TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK

FUNCTION_BLOCK PathFeedTests EXTENDS FeedRig
TEST('on the path nothing slides, and the servo feeds in any mode');
IF Observe('path.nc', EdmOrbitMode.HalfSpherical) THEN
    Expect(Advancing, 0.5, 0.0, 0.0);
    Expect(Retreating, 0.0, 0.0, -0.5);
    Expect(Sliding, 0.0, 0.0, 0.5);
    TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK
