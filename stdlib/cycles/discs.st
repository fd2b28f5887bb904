(* Cycles that make a surface of discs: tapers and balls. A jump goes to the centre, then up. *)
NAMESPACE Cycles

FUNCTION_BLOCK ABSTRACT Layered EXTENDS Orbiting
VAR_INPUT
    W3 : LREAL;    // the radius
    W4 : LREAL;    // the step in depth; 0 for 0.1 mm
    W5 : LREAL;    // the depth
END_VAR

METHOD PROTECTED ABSTRACT RadiusAt : LREAL
VAR_INPUT
    Z : LREAL;
END_VAR
END_METHOD

// A disc after each step from First, and one at Last.
METHOD PROTECTED Discs
VAR_INPUT
    First, Last : LREAL;
END_VAR
VAR
    pitch, z : LREAL;
    piece    : DINT;
END_VAR
    Require(W4 >= 0.0, 'W4, the step, cannot be negative.');
    pitch := SEL(W4 > 0.0, DEFAULT_STEP, W4);
    FOR piece := 1 TO SEL(ABS(Last - First) < SAME_MM, PiecesOf(Last - First, pitch), 0) DO
        z := SEL(Last > First, MAX(Last, First - piece * pitch), MIN(Last, First + piece * pitch));
        Disc(RadiusAt(z), z);
    END_FOR
END_METHOD

// The radius of a ball that rests on the depth, at a height.
METHOD PROTECTED BallAt : LREAL
VAR_INPUT
    Z : LREAL;
END_VAR
    BallAt := SQRT(MAX(0.0, (Z - depth) * (2.0 * ABS(W3) - (Z - depth))));
END_METHOD
END_FUNCTION_BLOCK

// A taper that has the radius W3 at the start.
{attribute 'macro' := 'E34'}
FUNCTION_BLOCK Taper EXTENDS Layered
VAR_INPUT
    W1 : LREAL;    // degrees; a positive taper narrows with the depth
END_VAR
    EnterFor(W5);
    Require(W3 > 0.0, 'The radius must be more than 0.');
    Require(ABS(W1) < 90.0, 'W1, the taper, must be less than 90 degrees.');
    Require(W3 + depth * TAN(W1 * PER_DEGREE) > -SAME_MM,
            'The taper comes to its point before the depth W5.');
    Couple(Greatest := MAX(W3, RadiusAt(depth)), JumpWay := LEVEL);
    SetContour(0.0, 360.0);
    Disc(W3, 0.0);
    Discs(0.0, depth);
    FinishAtTop();

METHOD PROTECTED RadiusAt : LREAL
VAR_INPUT
    Z : LREAL;
END_VAR
    RadiusAt := MAX(0.0, W3 + Z * TAN(W1 * PER_DEGREE));
END_METHOD
END_FUNCTION_BLOCK

// The same as a square.
{attribute 'macro' := 'E35'}
FUNCTION_BLOCK SquareTaper EXTENDS Taper
    outline := Shape.Square;
    SUPER^();
END_FUNCTION_BLOCK

// A ball whose lowest point is the depth: the discs go from small to large to small.
{attribute 'macro' := 'E39'}
FUNCTION_BLOCK InnerBall EXTENDS Layered
VAR_INPUT
    W1 : LREAL;    // the angle at which each lap starts
END_VAR
VAR
    first, middle : LREAL;
END_VAR
    EnterFor(W5);
    Couple(Greatest := W3, JumpWay := LEVEL);
    SetContour(W1, W1);
    first := MIN(0.0, depth + 2.0 * W3);
    middle := MIN(0.0, depth + W3);
    Disc(RadiusAt(first), first);
    Discs(first, middle);
    Discs(middle, depth);
    FinishAtTop();

METHOD PROTECTED RadiusAt : LREAL
VAR_INPUT
    Z : LREAL;
END_VAR
    RadiusAt := BallAt(Z);
END_METHOD
END_FUNCTION_BLOCK

// The same from outside: the discs go from large to small to large.
{attribute 'macro' := 'E38'}
FUNCTION_BLOCK OuterBall EXTENDS InnerBall
    SUPER^();

METHOD PROTECTED RadiusAt : LREAL
VAR_INPUT
    Z : LREAL;
END_VAR
    RadiusAt := MAX(0.0, W3 - BallAt(Z));
END_METHOD
END_FUNCTION_BLOCK

// Half a ball whose lowest point is the depth, which widens the gap equally in every direction.
// A positive W3, for a core, works from the bottom up. A negative one, for a cavity, works down.
{attribute 'macro' := 'E55'}
FUNCTION_BLOCK EqualGap EXTENDS Layered
VAR
    rim : LREAL;
END_VAR
    EnterFor(W5);
    Couple(Greatest := ABS(W3), JumpWay := LEVEL);
    SetContour(0.0, 360.0);
    rim := depth + ABS(W3);
    IF W3 > 0.0 THEN
        Disc(0.0, depth);
        Discs(depth, rim);
    ELSE
        Disc(RadiusAt(rim), rim);
        Discs(rim, depth);
    END_IF
    FinishAtTop();

METHOD PROTECTED RadiusAt : LREAL
VAR_INPUT
    Z : LREAL;
END_VAR
    RadiusAt := BallAt(Z);
END_METHOD
END_FUNCTION_BLOCK

END_NAMESPACE
