(* Cycles that screw in, with C, and then widen. A jump goes to the centre and unscrews. *)
NAMESPACE Cycles

FUNCTION_BLOCK ABSTRACT ArcAndOrbit EXTENDS Orbiting
VAR_INPUT
    W5  : LREAL;        // how far Z goes
    W8  : LREAL;        // the up and down range
    W9  : LREAL;        // how far C goes
    W10 : LREAL;        // the radius of the orbit at the end; 0 for none
    W11 : INT(0..2);    // the sides of the range: both, up, down
END_VAR

// The electrode stays at the end of the arc.
METHOD PROTECTED Erode
VAR_INPUT
    CentreX, CentreY, Degrees : LREAL;
END_VAR
    Require(W10 >= 0.0, 'W10, the radius of the orbit, cannot be negative.');
    RequireRange(W8, W10);
    MacroBeginErosion();
    SinkTo(0.0);
    Helix(CentreX := CentreX, CentreY := CentreY, Degrees := Degrees, Rise := W5, Turn := W9,
          Feed := CUTTING_FEED);
    IF W10 > 0.0 THEN
        BeginOrbit(W10);
        SetContour(0.0, 360.0);
        Widen(Pitch := 0.0, Range := W8, Sides := W11, Slope := 0.0);
    END_IF
    Finish();
END_METHOD
END_FUNCTION_BLOCK

// An anticlockwise arc to a point. If that is its start, it is a whole circle.
{attribute 'macro' := 'E03'}
FUNCTION_BLOCK AnticlockwiseArc EXTENDS ArcAndOrbit
VAR_INPUT
    W1, W2 : LREAL;    // the end, in work coordinates
    W3, W4 : LREAL;    // the centre, from the start
END_VAR
VAR CONSTANT
    TOLERANCE_MM : LREAL := 0.002;
END_VAR
VAR
    sense         : LREAL := 1.0;
    endX, endY    : LREAL;    // from the centre
    miss, degrees : LREAL;
END_VAR
    Enter();
    endX := DistanceTo(0, W1) - W3;
    endY := DistanceTo(1, W2) - W4;
    miss := SQRT(endX * endX + endY * endY) - SQRT(W3 * W3 + W4 * W4);
    Require(ABS(miss) <= TOLERANCE_MM,
            'The end W1, W2 does not lie on the circle about the centre W3, W4.');

    degrees := sense * __ATAN2(W4 * endX - W3 * endY, -W3 * endX - W4 * endY) / PER_DEGREE;
    IF degrees < 1.0E-6 THEN
        degrees := degrees + 360.0;
    END_IF
    Erode(CentreX := W3, CentreY := W4, Degrees := sense * degrees);
END_FUNCTION_BLOCK

// The same clockwise.
{attribute 'macro' := 'E02'}
FUNCTION_BLOCK ClockwiseArc EXTENDS AnticlockwiseArc
    sense := -1.0;
    SUPER^();
END_FUNCTION_BLOCK

// An arc about X0 Y0, by an angle.
{attribute 'macro' := 'E04'}
FUNCTION_BLOCK ArcByAngle EXTENDS ArcAndOrbit
VAR_INPUT
    W1 : LREAL;    // degrees, anticlockwise if positive
END_VAR
    Enter();
    Erode(CentreX := DistanceTo(0, 0.0), CentreY := DistanceTo(1, 0.0), Degrees := W1);
END_FUNCTION_BLOCK

FUNCTION_BLOCK ABSTRACT Thread EXTENDS Radial
VAR_INPUT
    W2  : LREAL;        // the radius of the widening; 0 for none
    W3  : LREAL;        // the depth
    W4  : LREAL;        // how far C goes
    W5  : LREAL;        // the Z at which the thread begins
    W8  : LREAL;        // the up and down range
    W11 : INT(0..2);    // its sides: both, up, down
END_VAR

METHOD PROTECTED ScrewIn
    Require(W2 >= 0.0, 'W2, the radius, cannot be negative.');
    RequireRange(W8, W2);
    Enter();
    MacroBeginErosion();
    SinkTo(DistanceTo(2, W5));
    MacroLine(X := 0.0, Y := 0.0, Z := DistanceTo(2, W3), Turn := W4, Feed := CUTTING_FEED);
END_METHOD
END_FUNCTION_BLOCK

// A thread that is widened in a circle.
{attribute 'macro' := 'E15'}
FUNCTION_BLOCK ThreadCircle EXTENDS Thread
    ScrewIn();
    IF W2 > 0.0 THEN
        BeginOrbit(W2);
        SetContour(0.0, 360.0);
        Widen(Pitch := J * MM_PER_J, Range := W8, Sides := W11, Slope := 0.0);
    END_IF
    FinishAtStart();
END_FUNCTION_BLOCK

// A thread that is widened along rays.
{attribute 'macro' := 'E16'}
FUNCTION_BLOCK ThreadStar EXTENDS Thread
VAR_INPUT
    W1      : LREAL;    // the angle between two rays
    W9, W10 : LREAL;    // the start and the end angle
END_VAR
    ScrewIn();
    IF W2 > 0.0 THEN
        BeginOrbit(W2);
        ShapeLevelRay(Range := W8, Sides := W11, Slope := 0.0);
        Rays(First := W9, Last := W10, Pitch := W1);
    END_IF
    FinishAtStart();
END_FUNCTION_BLOCK

END_NAMESPACE
