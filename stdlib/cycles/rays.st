(* Cycles that erode along rays from the centre, one after another. *)
NAMESPACE Cycles

FUNCTION_BLOCK ABSTRACT Radial EXTENDS Orbiting
VAR_INPUT
    J : INT(0..30);    // 0 finishes each ray in turn; otherwise it changes after J tenths of a mm
END_VAR
VAR CONSTANT
    MM_PER_J  : LREAL := 0.1;
    MARGIN_MM : LREAL := 0.05;    // a rapid ends this far before the part that is not yet eroded
END_VAR
VAR
    // A ray leads from the centre straight to its knee, and from there straight to its end.
    rootHeight, kneeRadius, kneeHeight, endHeight : LREAL;
    firstLeg, length : LREAL;
    reached          : LREAL;    // how far along the ray the electrode is
    strokes          : LREAL;    // the up and down range, which begins at the knee
    strokeSides      : INT;
END_VAR

// The ray begins where the electrode is, and ends at the full size.
METHOD PROTECTED ShapeRay
VAR_INPUT
    Knee, KneeZ, EndZ : LREAL;
END_VAR
    rootHeight := height;
    kneeRadius := Knee;
    kneeHeight := KneeZ;
    endHeight := EndZ;
    firstLeg := SQRT(EXPT(Knee, 2) + EXPT(KneeZ - height, 2));
    length := firstLeg + SQRT(EXPT(size - Knee, 2) + EXPT(EndZ - KneeZ, 2));
END_METHOD

METHOD PROTECTED ShapeLevelRay
VAR_INPUT
    Range : LREAL;
    Sides : INT;
    Slope : LREAL;
END_VAR
    RequireRange(Range, size);
    strokes := Range;
    strokeSides := Sides;
    ShapeRay(size - Range, height + Slope * (size - Range), height + Slope * size);
END_METHOD

METHOD PROTECTED Rays
VAR_INPUT
    First, Last, Pitch : LREAL;
END_VAR
VAR
    span, bite         : LREAL;
    count, ray, pass : DINT;
    point              : MacroPoint;
END_VAR
    Require(Pitch > 0.0 AND Pitch <= 180.0, 'The step angle must be more than 0, and 180 at most.');
    RequireEighths(outline, First);
    RequireEighths(outline, Pitch);
    span := SweepOf(First, Last);
    // A whole turn does not work its first ray twice.
    count := PiecesOf(ABS(span) + SEL(ABS(span) < 360.0, 0.0, 1.0E-6), Pitch);
    bite := SEL(J > 0, length, J * MM_PER_J);

    FOR pass := 1 TO PiecesOf(length, bite) DO
        FOR ray := 0 TO count - 1 DO
            point := PointOn(outline, size, First + ray * SEL(span > 0.0, -Pitch, Pitch));
            MacroContour(point.X, point.Y);
            GoAlong(Goal := MAX(0.0, (pass - 1) * bite - MARGIN_MM), Rapid := TRUE);
            GoAlong(Goal := MIN(length, pass * bite), Rapid := FALSE);
            IF strokes > 0.0 AND reached > length - SAME_MM THEN
                GoAlong(Goal := firstLeg, Rapid := TRUE);
                UpAndDown(strokes, strokeSides, FALSE);
            END_IF
            GoAlong(Goal := 0.0, Rapid := TRUE);
        END_FOR
    END_FOR
END_METHOD

// Rays that open out at 45 degrees from the start, and go on down at the full size.
METHOD PROTECTED SinkRays
VAR_INPUT
    Greatest, Coordinate, First, Last, Pitch : LREAL;
END_VAR
    EnterFor(Coordinate);
    Couple(Greatest := Greatest, JumpWay := STRAIGHT_UP);
    IF top - depth >= size THEN
        ShapeRay(Knee := size, KneeZ := top - size, EndZ := depth);
    ELSE
        ShapeRay(Knee := size - (top - depth), KneeZ := top, EndZ := depth);
    END_IF
    Rays(First, Last, Pitch);
    FinishAtTop();
END_METHOD

METHOD PRIVATE GoAlong
VAR_INPUT
    Goal  : LREAL;
    Rapid : BOOL;
END_VAR
VAR
    share, newRadius, newHeight : LREAL;
END_VAR
    IF (reached - firstLeg) * (Goal - firstLeg) < 0.0 THEN
        GoAlong(firstLeg, Rapid);
    END_IF
    IF Goal = reached THEN
        RETURN;
    ELSIF Goal <= firstLeg THEN
        share := Goal / MAX(firstLeg, SAME_MM);
        newRadius := share * kneeRadius;
        newHeight := rootHeight + share * (kneeHeight - rootHeight);
    ELSE
        share := (Goal - firstLeg) / (length - firstLeg);
        newRadius := kneeRadius + share * (size - kneeRadius);
        newHeight := kneeHeight + share * (endHeight - kneeHeight);
    END_IF

    IF Rapid THEN
        WithdrawTo(newRadius, newHeight);
    ELSE
        ErodeTo(newRadius, newHeight, CUTTING_FEED);
    END_IF
    reached := Goal;
END_METHOD
END_FUNCTION_BLOCK

// Sinks until it is one radius above the depth. From there the rays lead down at 45 degrees.
{attribute 'macro' := 'E25'}
FUNCTION_BLOCK ConeRays EXTENDS Radial
VAR_INPUT
    W1, W2 : LREAL;    // the start and the end angle
    W3     : LREAL;    // the radius
    W4     : LREAL;    // the angle between two rays
    W5     : LREAL;    // the depth
END_VAR
    EnterFor(W5);
    Couple(Greatest := W3, JumpWay := AT_45);
    ErodeTo(NewRadius := 0.0, NewHeight := MIN(top, depth + W3));
    ShapeRay(Knee := MAX(0.0, W3 - (height - depth)), KneeZ := height, EndZ := depth);
    Rays(First := W1, Last := W2, Pitch := W4);
    FinishAtTop();
END_FUNCTION_BLOCK

// The same to the sides and corners of a square.
{attribute 'macro' := 'E24'}
FUNCTION_BLOCK PyramidRays EXTENDS ConeRays
    outline := Shape.Square;
    SUPER^();
END_FUNCTION_BLOCK

// Level rays at the depth.
{attribute 'macro' := 'E28'}
FUNCTION_BLOCK PlaneRays EXTENDS Radial
VAR_INPUT
    W1, W2 : LREAL;    // the start and the end angle
    W3     : LREAL;    // the radius
    W4     : LREAL;    // the angle between two rays
    W5     : LREAL;    // the depth
    W8     : LREAL;    // the up and down range
    W11    : INT(0..2);    // its sides: both, up, down
    W10    : LREAL;    // the angle at which the floor rises
    SET    : INT(0..1);    // 1 locks the working axis at the depth
END_VAR
    EnterFor(W5);
    SinkAndCouple(Greatest := W3, Locked := SET = 1);
    ShapeLevelRay(Range := W8, Sides := W11, Slope := SlopeOf(W10));
    Rays(First := W1, Last := W2, Pitch := W4);
    FinishAtTop();
END_FUNCTION_BLOCK

// The same to the sides and corners of a square.
{attribute 'macro' := 'E29'}
FUNCTION_BLOCK PlaneSquareRays EXTENDS PlaneRays
    outline := Shape.Square;
    SUPER^();
END_FUNCTION_BLOCK

// Rays in the XZ plane, about the point at the depth. 0 degrees is +X, and 90 is +Z.
{attribute 'macro' := 'E36'}
FUNCTION_BLOCK UprightRaysXZ EXTENDS Radial
VAR_INPUT
    W1, W2 : LREAL;    // the start and the end angle
    W3     : LREAL;    // the radius
    W4     : LREAL;    // the angle between two rays
    W5     : LREAL;    // the depth
    W8     : LREAL;    // the up and down range
    W11    : INT(0..2);    // its sides: both, up, down
END_VAR
VAR
    heading : LREAL;    // of the plane, in degrees from X
END_VAR
    Enter();
    MacroBeginErosion();
    SinkTo(DistanceTo(2, W5));
    MacroFrame(Z := DistanceTo(2, W5), AboutX := 90.0, AboutZ := heading);
    BeginOrbit(W3);
    ShapeLevelRay(Range := W8, Sides := W11, Slope := 0.0);
    Rays(First := W1, Last := W2, Pitch := W4);
    FinishAtStart();
END_FUNCTION_BLOCK

// The same in the YZ plane.
{attribute 'macro' := 'E37'}
FUNCTION_BLOCK UprightRaysYZ EXTENDS UprightRaysXZ
    heading := 90.0;
    SUPER^();
END_FUNCTION_BLOCK

// The path of E40, along rays to a circle.
{attribute 'macro' := 'E45'}
FUNCTION_BLOCK CircleRayCycle EXTENDS Radial
VAR_INPUT
    W1, W2 : LREAL;    // the start and the end angle
    W3     : LREAL;    // the radius
    W4     : LREAL;    // the angle between two rays
    W5     : LREAL;    // the depth
END_VAR
    SinkRays(Greatest := W3, Coordinate := W5, First := W1, Last := W2, Pitch := W4);
END_FUNCTION_BLOCK

// The same to the sides and corners of a square.
{attribute 'macro' := 'E44'}
FUNCTION_BLOCK SquareRayCycle EXTENDS CircleRayCycle
    outline := Shape.Square;
    SUPER^();
END_FUNCTION_BLOCK

// The same to the four sides.
{attribute 'macro' := 'E42'}
FUNCTION_BLOCK EdgeCycle EXTENDS Radial
VAR_INPUT
    W3 : LREAL;    // half the side of the square
    W5 : LREAL;    // the depth
END_VAR
    outline := Shape.Square;
    SinkRays(Greatest := W3, Coordinate := W5, First := 0.0, Last := 0.0, Pitch := 90.0);
END_FUNCTION_BLOCK

// The same to the four corners.
{attribute 'macro' := 'E43'}
FUNCTION_BLOCK DiagonalCycle EXTENDS Radial
VAR_INPUT
    W3 : LREAL;    // half the side of the square
    W5 : LREAL;    // the depth
END_VAR
    outline := Shape.Square;
    SinkRays(Greatest := W3, Coordinate := W5, First := 45.0, Last := 45.0, Pitch := 90.0);
END_FUNCTION_BLOCK

END_NAMESPACE
