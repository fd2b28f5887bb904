(* Cycles that erode along straight lines. A jump goes back along them. *)
NAMESPACE Cycles

// Along a vector. The electrode stays at its end.
{attribute 'macro' := 'E01'}
FUNCTION_BLOCK Line EXTENDS Cutting
VAR_INPUT
    W1, W2, W3, W4 : LREAL;    // how far X, Y, Z and C go
    SET : INT(0..1);           // 1 keeps jumps from going back beyond the start
END_VAR
    Enter();
    MacroBeginErosion(BackTo := SEL(SET = 1, MacroBackTo.Beyond, MacroBackTo.Start));
    IF top > 0.0 THEN
        SinkTo(0.0);
    END_IF
    MacroLine(X := W1, Y := W2, Z := W3, Turn := W4, Feed := CUTTING_FEED);
    Finish();
END_FUNCTION_BLOCK

// Along Z to a coordinate, where the electrode stays.
{attribute 'macro' := 'E11'}
FUNCTION_BLOCK SinkZ EXTENDS Cutting
VAR_INPUT
    W5 : LREAL;
END_VAR
    EnterFor(W5);
    MacroBeginErosion();
    SinkTo(depth);
    Finish();
END_FUNCTION_BLOCK

// The same along X.
{attribute 'macro' := 'E12'}
FUNCTION_BLOCK SinkX EXTENDS SinkZ
    Require(PLANE <> WorkPlane.ZX, 'E12 works along X, so its PLANE can only be YZ.');
    PLANE := WorkPlane.YZ;
    SUPER^();
END_FUNCTION_BLOCK

// The same along Y.
{attribute 'macro' := 'E13'}
FUNCTION_BLOCK SinkY EXTENDS SinkZ
    Require(PLANE <> WorkPlane.YZ, 'E13 works along Y, so its PLANE can only be ZX.');
    PLANE := WorkPlane.ZX;
    SUPER^();
END_FUNCTION_BLOCK

// Along Z to W5, and then along a vector.
{attribute 'macro' := 'E14'}
FUNCTION_BLOCK SinkAndLine EXTENDS Cutting
VAR_INPUT
    W1, W2, W3, W4 : LREAL;    // how far X, Y, Z and C go
    W5  : LREAL;               // where the vector begins
    W8  : LREAL;               // the up and down range
    W11 : INT(0..2);           // its sides: both, up, down
END_VAR
VAR
    length, share : LREAL;
    side          : INT;
END_VAR
    Enter();
    depth := DistanceTo(2, W5);
    length := SQRT(W1 * W1 + W2 * W2 + W3 * W3);
    Require(W8 >= 0.0 AND W8 <= length, 'W8, the up and down range, must lie within the vector.');

    MacroBeginErosion();
    SinkTo(depth);
    IF W8 > 0.0 THEN
        share := 1.0 - W8 / length;
        Along(share, 0.0, share * W4);
        FOR side := 1 TO 2 DO
            IF W11 = 0 OR W11 = side THEN
                Along(1.0, SEL(side = 1, -W8, W8), 0.0);
                Along(share, 0.0, 0.0);
            END_IF
        END_FOR
    END_IF
    Along(1.0, 0.0, (1.0 - share) * W4);
    FinishAtStart();

// To a point of the vector, or to one that lies Above it.
METHOD PRIVATE Along
VAR_INPUT
    Part, Above, Turn : LREAL;
END_VAR
    MacroLine(X := Part * W1, Y := Part * W2, Z := depth + Part * W3 + Above, Turn := Turn,
              Feed := CUTTING_FEED);
END_METHOD
END_FUNCTION_BLOCK

// Sinks four times, one radius from the start: towards +X, +Y, -X and -Y.
{attribute 'macro' := 'E46'}
FUNCTION_BLOCK FourEdges EXTENDS Cutting
VAR_INPUT
    W3 : LREAL;    // the radius
    W5 : LREAL;    // the depth
END_VAR
VAR
    side  : INT;
    point : MacroPoint;
END_VAR
    Require(W3 > 0.0, 'The radius must be more than 0.');
    EnterFor(W5);
    FOR side := 0 TO 3 DO
        point := PointOn(Shape.Circle, W3, 90.0 * side);
        MacroTravel(TRUE);
        MacroRapid(X := point.X, Y := point.Y, Z := top);
        MacroBeginErosion();
        MacroLine(X := point.X, Y := point.Y, Z := depth, Feed := CUTTING_FEED);
        MacroEndErosion();
        MacroRetrace();
    END_FOR
    MacroTravel(TRUE);
    MacroRapid(X := 0.0, Y := 0.0, Z := top);
    Finish();
END_FUNCTION_BLOCK

END_NAMESPACE
