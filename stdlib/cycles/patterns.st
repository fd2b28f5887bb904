(* Hole patterns. Each goes to its holes in turn, and runs the subprogram W11 at each. *)
NAMESPACE Cycles

FUNCTION_BLOCK ABSTRACT Pattern EXTENDS Visiting
VAR CONSTANT
    MOST_HOLES : DINT := 10000;
END_VAR
VAR
    hole : DINT;     // counts from 0
    zero : Place;    // of the work coordinates as the pattern found them
END_VAR

// A pattern is called once for each hole. The subprogram may select other coordinates meanwhile.
METHOD PROTECTED Begin
VAR_INPUT
    CoordinateSet : INT;
END_VAR
VAR
    axis : INT;
END_VAR
    IF hole = 0 THEN
        SelectSet(CoordinateSet);
        FOR axis := 0 TO 3 DO
            zero[axis] := WorkZero(axis);
        END_FOR
    END_IF
END_METHOD

// Goes to the present hole, in work coordinates. After the last subprogram it lifts to W3.
METHOD PROTECTED Advance
VAR_INPUT
    Count   : DINT;
    X, Y, C : LREAL;
END_VAR
VAR
    position : MacroPoint;
END_VAR
    Require(Count >= 1 AND Count <= MOST_HOLES, 'The number of holes must be from 1 to 10,000.');
    IF hole < Count THEN
        Visit(X := zero[0] + X, Y := zero[1] + Y, C := zero[3] + C, ZeroZ := zero[2]);
        hole := hole + 1;
        MacroRepeat();
    ELSIF W11 > 0 THEN
        position := MacroPosition();
        MacroTravel(TRUE);
        MacroRapid(X := position.X, Y := position.Y, Z := MAX(position.Z, zero[2] + MAX(W3, W5)));
    END_IF
END_METHOD
END_FUNCTION_BLOCK

// W1 and W2 are the first hole.
FUNCTION_BLOCK ABSTRACT Grid EXTENDS Pattern
VAR_INPUT
    W4     : LREAL;              // C
    W6, W7 : LREAL;              // the pitch along X and along Y
    W8, W9 : DINT(0..10000);     // the number of holes along X and along Y
    {attribute 'alias' := 'S'}
    Number : INT(0..LAST_SET);   // the coordinate set; 0 keeps it
END_VAR

METHOD PROTECTED NextHole
VAR_INPUT
    ByColumns, Zigzag : BOOL;
END_VAR
VAR
    inLine, line, place : DINT;
END_VAR
    Require(W8 + W9 > 0, 'W8 and W9, the numbers of holes, are both 0.');
    Require((W8 <= 1 OR W6 <> 0.0) AND (W9 <= 1 OR W7 <> 0.0),
            'W6 or W7, the pitch, is 0 where there is more than one hole.');
    Begin(Number);
    inLine := MAX(1, SEL(ByColumns, W8, W9));
    line := hole / inLine;
    place := hole MOD inLine;
    IF Zigzag AND line MOD 2 = 1 THEN
        place := inLine - 1 - place;
    END_IF
    Advance(Count := MAX(1, W8) * MAX(1, W9), X := W1 + W6 * SEL(ByColumns, place, line),
            Y := W2 + W7 * SEL(ByColumns, line, place), C := W4);
END_METHOD
END_FUNCTION_BLOCK

// With one number of holes, a line that steps by both pitches. With two, row after row.
{attribute 'macro' := 'E81'}
FUNCTION_BLOCK HoleLine EXTENDS Grid
    IF W8 > 0 AND W9 > 0 THEN
        NextHole(ByColumns := FALSE, Zigzag := FALSE);
    ELSE
        Require(W8 + W9 <= 1 OR W6 <> 0.0 OR W7 <> 0.0, 'W6 and W7, the pitches, are both 0.');
        Begin(Number);
        Advance(Count := W8 + W9, X := W1 + W6 * hole, Y := W2 + W7 * hole, C := W4);
    END_IF
END_FUNCTION_BLOCK

// A grid, to and fro along the rows.
{attribute 'macro' := 'E82'}
FUNCTION_BLOCK HoleRows EXTENDS Grid
    NextHole(ByColumns := FALSE, Zigzag := TRUE);
END_FUNCTION_BLOCK

// A grid, to and fro along the columns.
{attribute 'macro' := 'E83'}
FUNCTION_BLOCK HoleColumns EXTENDS Grid
    NextHole(ByColumns := TRUE, Zigzag := TRUE);
END_FUNCTION_BLOCK

// A grid, with every column in the same direction.
{attribute 'macro' := 'E84'}
FUNCTION_BLOCK HoleColumnsOneWay EXTENDS Grid
    NextHole(ByColumns := TRUE, Zigzag := FALSE);
END_FUNCTION_BLOCK

// Holes on a circle about W1 and W2. C stays as it is.
{attribute 'macro' := 'E85'}
FUNCTION_BLOCK HoleCircle EXTENDS Pattern
VAR_INPUT
    W6  : LREAL;     // the angle of the first hole
    W7  : LREAL;     // the angle between two; 0 spreads them evenly
    W8  : DINT;      // the number of holes
    W10 : LREAL;     // the radius
    {attribute 'alias' := 'S'}
    Number : INT(0..LAST_SET);    // the coordinate set; 0 keeps it
END_VAR
VAR
    turnsC   : BOOL;
    degrees  : LREAL;
    point    : MacroPoint;
    position : Place;
END_VAR
    Require(W10 > 0.0, 'W10, the radius, must be more than 0.');
    Begin(Number);
    degrees := W6 + hole * SEL(W7 = 0.0, W7, 360.0 / MAX(1, W8));
    point := PointOn(Shape.Circle, W10, degrees);
    position := Here();
    Advance(Count := W8, X := W1 + point.X, Y := W2 + point.Y,
            C := SEL(turnsC, position[3] - zero[3], degrees));
END_FUNCTION_BLOCK

// The same. With SET=1, C turns to each hole's angle.
{attribute 'macro' := 'E87'}
FUNCTION_BLOCK HoleCircleTurning EXTENDS HoleCircle
    turnsC := turnsC OR SET = 1;
    SET := 0;
    SUPER^();
END_FUNCTION_BLOCK

// Steps on by W1 and W2 from where the electrode is, S times.
{attribute 'macro' := 'E86'}
FUNCTION_BLOCK HoleSteps EXTENDS Pattern
VAR_INPUT
    {attribute 'alias' := 'S'}
    Times : DINT := 1;
END_VAR
VAR
    first : Place;
END_VAR
    Begin(0);
    IF hole = 0 THEN
        first := Here();
    END_IF
    Advance(Count := Times, X := first[0] - zero[0] + (hole + 1) * W1,
            Y := first[1] - zero[1] + (hole + 1) * W2, C := first[3] - zero[3]);
END_FUNCTION_BLOCK

END_NAMESPACE
