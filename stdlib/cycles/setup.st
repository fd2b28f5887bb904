(* What the steps of one job share: the coordinate sets and the offsets. All start at 0. *)
NAMESPACE Cycles

// X, Y, Z and C
TYPE Place : ARRAY[0..3] OF LREAL; END_TYPE

// The plane that a cycle works in. The third axis is the working axis.
{attribute 'qualified_only'}
TYPE WorkPlane : (XY, ZX, YZ); END_TYPE

VAR_GLOBAL CONSTANT
    LAST_SET      : INT := 100;
    FIRST_OFFSET  : INT := 101;
    LAST_OFFSET   : INT := 140;
    NOT_GIVEN     : INT := -1;
    SAME_MM       : LREAL := 1.0E-7;
    PER_DEGREE    : LREAL := 3.141592653589793 / 180.0;    // radians
END_VAR

VAR_GLOBAL
    origins          : ARRAY[1..LAST_SET] OF Place;
    selectedSet      : INT := 1;
    electrodeOffsets : ARRAY[FIRST_OFFSET..LAST_OFFSET] OF Place;
    programOffset    : Place;
END_VAR

// Where the work coordinate 0 of an axis lies.
FUNCTION WorkZero : LREAL
VAR_INPUT
    Axis : INT;
END_VAR
    WorkZero := origins[selectedSet][Axis] + programOffset[Axis];
END_FUNCTION

FUNCTION Here : Place
VAR
    point : MacroPoint;
END_VAR
    point := MacroPosition();
    Here[0] := point.X;
    Here[1] := point.Y;
    Here[2] := point.Z;
    Here[3] := point.C;
END_FUNCTION

// Which of X, Y and Z is a plane's first, second or working axis. All count from 0.
FUNCTION AxisOf : INT
VAR_INPUT
    Plane : WorkPlane;
    Index : INT;
END_VAR
    CASE Plane OF
    WorkPlane.XY: AxisOf := Index;
    WorkPlane.ZX: AxisOf := (Index + 2) MOD 3;
    WorkPlane.YZ: AxisOf := (Index + 1) MOD 3;
    END_CASE
END_FUNCTION

// Turns the macro's coordinates, so that their X, Y and Z are a plane's three axes.
FUNCTION TurnToPlane
VAR_INPUT
    Plane : WorkPlane;
END_VAR
    CASE Plane OF
    WorkPlane.ZX: MacroFrame(AboutX := -90.0, AboutY := -90.0);
    WorkPlane.YZ: MacroFrame(AboutX := 90.0, AboutZ := 90.0);
    END_CASE
END_FUNCTION

FUNCTION Require
VAR_INPUT
    Condition : BOOL;
    Message   : STRING(255);
END_VAR
    IF NOT Condition THEN
        MacroRefuse(Message := Message);
    END_IF
END_FUNCTION

// S of a step that may select a coordinate set. 0 keeps the one in force.
FUNCTION SelectSet
VAR_INPUT
    Number : INT;
END_VAR
    IF Number > 0 THEN
        selectedSet := Number;
    END_IF
END_FUNCTION

// Selects a coordinate set.
{attribute 'macro' := 'E73'}
FUNCTION_BLOCK SelectOrigin
VAR_INPUT
    {attribute 'required'}
    {attribute 'alias' := 'S'}
    Number : INT(1..LAST_SET);
END_VAR
    SelectSet(Number);
END_FUNCTION_BLOCK

// Sets the offset that is added to every work coordinate from here on.
{attribute 'macro' := 'E76'}
FUNCTION_BLOCK SetOffset
VAR_INPUT
    W1, W2, W3 : LREAL;    // X, Y and Z
    {attribute 'alias' := 'S'}
    Number : INT(NOT_GIVEN..LAST_OFFSET) := NOT_GIVEN;
END_VAR
VAR
    none : Place;
END_VAR
    IF Number = NOT_GIVEN THEN
        programOffset[0] := W1;
        programOffset[1] := W2;
        programOffset[2] := W3;
    ELSIF Number >= FIRST_OFFSET THEN
        programOffset := electrodeOffsets[Number];
    ELSIF Number = LAST_SET THEN
        programOffset := none;
    ELSE
        MacroWarn('E76 does nothing with an S below 100. Leave S out to set W1 to W3.');
    END_IF
END_FUNCTION_BLOCK

// Moves a set's origin, so that the electrode has the given coordinates in it.
{attribute 'macro' := 'E77'}
FUNCTION_BLOCK SetCoordinates
VAR_INPUT
    W1, W2, W3, W4 : LREAL;    // X, Y, Z and C
    SET : INT(0..5);           // all four, X, Y, Z, C, or X and Y
    {attribute 'alias' := 'S'}
    Number : INT(0..LAST_SET);
END_VAR
VAR
    wanted, position : Place;
    axis : INT;
END_VAR
    wanted[0] := W1;
    wanted[1] := W2;
    wanted[2] := W3;
    wanted[3] := W4;
    position := Here();
    IF Number = 0 THEN
        Number := selectedSet;
    END_IF
    FOR axis := 0 TO 3 DO
        IF SET = 0 OR SET = axis + 1 OR SET = 5 AND axis <= 1 THEN
            origins[Number][axis] := position[axis] - programOffset[axis] - wanted[axis];
        END_IF
    END_FOR
END_FUNCTION_BLOCK

END_NAMESPACE
