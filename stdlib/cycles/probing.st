(* Cycles that find the workpiece by touch, and make what they find the work coordinate 0.
   In a dry run each touch is taken to be where it is expected. *)
NAMESPACE Cycles

VAR_GLOBAL CONSTANT
    // mm/s. From this the axes stop well within the 0.1 mm that an electrode may be pressed on.
    SEARCH_FEED : LREAL := 3.0;
END_VAR

FUNCTION_BLOCK ABSTRACT Probing
VAR_INPUT
    W1, W2 : LREAL;    // where to begin
    W3     : LREAL;    // the height for the way across
    W4     : LREAL;    // C
    W5     : LREAL;    // the height to come down to
    W11    : LREAL;    // its second decimal: W1, W2 and W4 are 0 coordinates, 1 distances, 2 set 99
    PLANE  : WorkPlane;
    {attribute 'alias' := 'S'}
    Target : INT(0..LAST_OFFSET);    // where the result goes; 0 is the set in force
END_VAR
VAR CONSTANT
    MEASURING_FEED : LREAL := 0.2;      // mm/s, which is 0.2 um in a cycle of 1 ms
    BACK_OFF_MM    : LREAL := 0.05;     // between the search and the measurement
    CLEARANCE_MM   : LREAL := 5.0;      // beside a face, and so the most that it may be displaced
    REACH_MM       : LREAL := 100.0;    // how far a search goes
    DRY_MM         : LREAL := 1.0;      // where a dry run takes a wall to be, if nothing says
    SETTLED_MM     : LREAL := 0.0004;
    MOST_PASSES    : INT := 30;
    TRANSFER_SET   : INT := 99;
END_VAR
VAR
    // The macro's coordinates are the plane's axes, from the work coordinate 0.
    zero       : Place;    // that point, in the job's coordinates
    spot       : Place;    // where the electrode is
    safe       : LREAL;    // the height for the way across
    firstDigit : DINT;     // of W11: its first decimal, or its whole part
    lastSpot   : Place;    // before the last pass
    passes     : INT;
END_VAR

// Lifts the electrode, and takes it across to where the cycle begins.
METHOD PROTECTED Approach
VAR
    hundredths : DINT;
    axis       : INT;
    goal       : Place;
END_VAR
    Require(W11 >= 0.0 AND W11 < 10.0, 'W11 holds two decimals, such as 0.10.');
    hundredths := LREAL_TO_DINT(W11 * 100.0);
    firstDigit := SEL(hundredths >= 100, hundredths / 10, hundredths / 100);
    FOR axis := 0 TO 3 DO
        zero[axis] := WorkZero(axis);
    END_FOR
    MacroFrame(X := zero[0], Y := zero[1], Z := zero[2]);
    TurnToPlane(PLANE);
    spot := Here();

    CASE hundredths MOD 10 OF
    0:
        goal[0] := W1;
        goal[1] := W2;
        goal[3] := zero[3] + W4;
    1:
        goal[0] := spot[0] + W1;
        goal[1] := spot[1] + W2;
        goal[3] := spot[3] + W4;
    2:
        goal[0] := origins[TRANSFER_SET][AxisOf(PLANE, 0)] - zero[AxisOf(PLANE, 0)];
        goal[1] := origins[TRANSFER_SET][AxisOf(PLANE, 1)] - zero[AxisOf(PLANE, 1)];
        goal[3] := origins[TRANSFER_SET][3];
    ELSE
        MacroRefuse(Message := 'The second decimal of W11 must be 0, 1 or 2.');
    END_CASE
    safe := MAX(W3, W5, spot[2]);
    Traverse(X := goal[0], Y := goal[1], C := goal[3], Clearance := safe, Z := safe);
    spot := Here();
END_METHOD

METHOD PROTECTED GoTo
VAR_INPUT
    Axis       : INT;
    Coordinate : LREAL;
END_VAR
    spot[Axis] := Coordinate;
    MacroRapid(X := spot[0], Y := spot[1], Z := spot[2]);
END_METHOD

METHOD PROTECTED ComeDownTo
VAR_INPUT
    Height : LREAL;
END_VAR
    IF Height < spot[2] AND_THEN Feel(2, Height, SEARCH_FEED) THEN
        MacroRefuse(Message := 'The electrode has touched the workpiece on its way down.',
                    Hint := 'Check the start point, W5 and the widths.');
    END_IF
    spot[2] := Height;
END_METHOD

// The coordinate at which the electrode touches, along one axis. It then comes back.
METHOD PROTECTED Touch : LREAL
VAR_INPUT
    Axis     : INT;
    Sense    : LREAL;    // 1 or -1
    Expected : LREAL;    // the distance
    Reach    : LREAL;
END_VAR
VAR
    first : LREAL;
END_VAR
    first := spot[Axis];
    IF MacroIsDry() THEN
        Touch := first + Sense * Expected;
        Feel(Axis, Touch, SEARCH_FEED);
    ELSE
        Touch := Find(Axis, first + Sense * Reach, SEARCH_FEED);
        GoTo(Axis, Touch - Sense * MIN(BACK_OFF_MM, ABS(Touch - first)));
        Touch := Find(Axis, Touch + Sense * BACK_OFF_MM, MEASURING_FEED);
    END_IF
    GoTo(Axis, first);
END_METHOD

// Goes to the middle between two walls.
METHOD PROTECTED CentreInside
VAR_INPUT
    Axis     : INT;
    Expected : LREAL;    // the distance to each
END_VAR
VAR
    high, low : LREAL;
END_VAR
    Expected := SEL(Expected > 0.0, DRY_MM, Expected);
    high := Touch(Axis, 1.0, Expected, Expected + REACH_MM);
    low := Touch(Axis, -1.0, Expected, Expected + REACH_MM);
    GoTo(Axis, (high + low) / 2.0);
END_METHOD

// Comes down beside the work, touches it, and goes up again.
METHOD PROTECTED TouchOutside : LREAL
VAR_INPUT
    Axis     : INT;
    Side     : LREAL;    // 1 for the face that looks along the axis, -1 for the other
    Expected : LREAL;    // the coordinate
    Height   : LREAL;
END_VAR
    GoTo(Axis, Expected + Side * CLEARANCE_MM);
    ComeDownTo(Height);
    TouchOutside := Touch(Axis, -Side, CLEARANCE_MM, REACH_MM);
    GoTo(2, safe);
END_METHOD

// Whether a pass along both axes has left the electrode where it was. One pass is not enough for a
// rectangle that is turned: there the middle along one axis depends on the place along the other.
METHOD PROTECTED Settled : BOOL
    Settled := passes > 0 AND ABS(spot[0] - lastSpot[0]) < SETTLED_MM
        AND ABS(spot[1] - lastSpot[1]) < SETTLED_MM;
    Require(Settled OR passes < MOST_PASSES,
            'The centre moves with every pass, and cannot be found.');
    lastSpot := spot;
    passes := passes + 1;
END_METHOD

// Makes a coordinate the new 0 of its axis.
METHOD PROTECTED Record
VAR_INPUT
    Index      : INT;
    Coordinate : LREAL;
END_VAR
VAR
    axis : INT;
END_VAR
    axis := AxisOf(PLANE, Index);
    IF Target >= FIRST_OFFSET THEN
        programOffset[axis] := zero[axis] + Coordinate - origins[selectedSet][axis];
        electrodeOffsets[Target][axis] := programOffset[axis];
    ELSE
        origins[SEL(Target = 0, Target, selectedSet)][axis] :=
            zero[axis] + Coordinate - programOffset[axis];
    END_IF
END_METHOD

METHOD PRIVATE Feel : BOOL
VAR_INPUT
    Axis             : INT;
    Coordinate, Feed : LREAL;
END_VAR
VAR
    goal : Place;
END_VAR
    goal := spot;
    goal[Axis] := Coordinate;
    Feel := MacroProbe(X := goal[0], Y := goal[1], Z := goal[2], Feed := Feed);
END_METHOD

METHOD PRIVATE Find : LREAL
VAR_INPUT
    Axis             : INT;
    Coordinate, Feed : LREAL;
END_VAR
VAR
    point : MacroPoint;
END_VAR
    IF NOT Feel(Axis, Coordinate, Feed) THEN
        MacroRefuse(Message := 'The search has ended, and the electrode has touched nothing.',
                    Hint := 'Check the start point and the height of the search.');
    END_IF
    point := MacroTouch();
    Find := MUX(Axis, point.X, point.Y, point.Z);
END_METHOD
END_FUNCTION_BLOCK

END_NAMESPACE
