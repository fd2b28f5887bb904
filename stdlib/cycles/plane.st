(* Cycles that sink to the depth first, and then widen the cavity. *)
NAMESPACE Cycles

// A circle at the depth. A jump goes to the centre, and then up.
{attribute 'macro' := 'E20'}
FUNCTION_BLOCK PlaneCircle EXTENDS Orbiting
VAR_INPUT
    W1, W2 : LREAL;    // the start and the end angle
    W3     : LREAL;    // the radius
    W4     : LREAL;    // the step in radius; 0 for a spiral
    W5     : LREAL;    // the depth
    W8     : LREAL;    // the up and down range
    W11    : INT(0..2);    // its sides: both, up, down
    W10    : LREAL;    // the angle at which the floor rises
    SET    : INT(0..1);    // 1 locks the working axis at the depth
END_VAR
VAR
    liftsByRadius : BOOL;
END_VAR
    EnterFor(W5);
    SinkAndCouple(Greatest := W3, Locked := SET = 1);
    SetContour(W1, W2);
    IF liftsByRadius AND LIFT = 0.0 THEN
        SetLift(2.0 * W3);
    END_IF
    Widen(Pitch := W4, Range := W8, Sides := W11, Slope := SlopeOf(W10));
    FinishAtTop();
END_FUNCTION_BLOCK

// The same as a square.
{attribute 'macro' := 'E21'}
FUNCTION_BLOCK PlaneSquare EXTENDS PlaneCircle
    outline := Shape.Square;
    SUPER^();
END_FUNCTION_BLOCK

// As E20, with jumps that go to the centre and then up by the radius.
{attribute 'macro' := 'E26'}
FUNCTION_BLOCK LiftingCircle EXTENDS PlaneCircle
    liftsByRadius := TRUE;
    SUPER^();
END_FUNCTION_BLOCK

// The same as a square.
{attribute 'macro' := 'E27'}
FUNCTION_BLOCK LiftingSquare EXTENDS LiftingCircle
    outline := Shape.Square;
    SUPER^();
END_FUNCTION_BLOCK

END_NAMESPACE
