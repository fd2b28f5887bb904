(* Steps that move the electrode with the generator off, and those that command the machine. *)
NAMESPACE Cycles

// Up, across and down, in the job's coordinates. An electrode that is above Clearance stays there.
FUNCTION Traverse
VAR_INPUT
    X, Y, C, Clearance, Z : LREAL;
END_VAR
VAR
    position : MacroPoint;
END_VAR
    position := MacroPosition();
    Clearance := MAX(Clearance, position.Z, Z);
    MacroTravel(TRUE);
    MacroRapid(X := position.X, Y := position.Y, Z := Clearance);
    MacroRapid(X := X, Y := Y, Z := Clearance, Turn := C - position.C);
    MacroRapid(X := X, Y := Y, Z := Z);
END_FUNCTION

// Goes to a place, and then runs a subprogram there if one is named.
FUNCTION_BLOCK ABSTRACT Visiting
VAR_INPUT
    W1, W2 : LREAL;
    W3     : LREAL;          // the Z for the way across
    W5     : LREAL;          // the Z to come down to
    W11    : INT(0..299);    // the subprogram; 0 for none
    SET    : INT(0..1);      // 1 asks for the subprogram
END_VAR

METHOD PROTECTED Visit
VAR_INPUT
    X, Y, C : LREAL;    // in the job's coordinates
    ZeroZ   : LREAL;    // where W3 and W5 count from
END_VAR
    Require(SET = 0 OR W11 > 0, 'SET=1 calls a subprogram, but W11 names none.');
    Traverse(X := X, Y := Y, C := C, Clearance := ZeroZ + W3, Z := ZeroZ + W5);
    IF W11 > 0 THEN
        MacroSubprogram(W11);
    END_IF
END_METHOD
END_FUNCTION_BLOCK

// All four axes together, each by a distance.
{attribute 'macro' := 'E70'}
FUNCTION_BLOCK MoveBy
VAR_INPUT
    W1, W2, W3, W4 : LREAL;    // how far X, Y, Z and C go
    F   : LREAL := 600.0;      // mm/min
    SET : INT(0..1);           // 1 ends the job if the electrode touches
    {attribute 'alias' := 'S'}
    Row : INT(0..32767);       // of the technology table; 0 keeps the row
END_VAR
VAR
    position : MacroPoint;
END_VAR
    Require(F > 0.0, 'F, the feed, must be more than 0.');
    IF Row > 0 THEN
        MacroTechnology(Row);
    END_IF
    position := MacroPosition();
    MacroFrame(X := position.X, Y := position.Y, Z := position.Z);
    MacroTravel(TRUE);
    IF SET = 0 THEN
        MacroLine(X := W1, Y := W2, Z := W3, Turn := W4, Feed := F / 60.0);
    ELSIF MacroProbe(X := W1, Y := W2, Z := W3, Turn := W4,
                     Feed := MIN(F / 60.0, SEARCH_FEED)) THEN
        MacroRefuse(Message := 'The electrode has touched the workpiece on its way.');
    END_IF
END_FUNCTION_BLOCK

// To work coordinates.
{attribute 'macro' := 'E71'}
FUNCTION_BLOCK MoveTo EXTENDS Visiting
VAR_INPUT
    W4 : LREAL;    // C
END_VAR
    Visit(X := WorkZero(0) + W1, Y := WorkZero(1) + W2, C := WorkZero(3) + W4, ZeroZ := WorkZero(2));
END_FUNCTION_BLOCK

// To machine coordinates.
{attribute 'macro' := 'E72'}
FUNCTION_BLOCK MoveToMachine EXTENDS Visiting
VAR_INPUT
    W4 : LREAL;    // C
END_VAR
    Visit(X := W1, Y := W2, C := W4, ZeroZ := 0.0);
END_FUNCTION_BLOCK

// By W1, W2 and W4: from the origin of the set that S selects, or else from where it is.
{attribute 'macro' := 'E75'}
FUNCTION_BLOCK MoveByOffset EXTENDS Visiting
VAR_INPUT
    W4 : LREAL;    // C
    {attribute 'alias' := 'S'}
    Number : INT(0..LAST_SET);
END_VAR
VAR
    base : Place;
    axis : INT;
END_VAR
    base := Here();
    IF Number > 0 THEN
        SelectSet(Number);
        FOR axis := 0 TO 3 DO
            base[axis] := WorkZero(axis);
        END_FOR
    END_IF
    Visit(X := base[0] + W1, Y := base[1] + W2, C := base[3] + W4, ZeroZ := WorkZero(2));
END_FUNCTION_BLOCK

// Hands a T function to the PLC.
{attribute 'macro' := 'E78'}
FUNCTION_BLOCK ChangeTool
VAR_INPUT
    {attribute 'required'}
    {attribute 'alias' := 'S'}
    Tool : INT(0..999);
END_VAR
    MacroTravel(TRUE);
    MacroFunction('T', Tool);
END_FUNCTION_BLOCK

// Hands an M function to the PLC. M01 always stops.
{attribute 'macro' := 'E79'}
FUNCTION_BLOCK CallM
VAR_INPUT
    {attribute 'required'}
    {attribute 'alias' := 'S'}
    Number : INT;
END_VAR
    MacroTravel(TRUE);
    CASE Number OF
    1:
        MacroFunction('M', 0);
    3..5, 8, 9, 25, 26, 54..58:
        MacroFunction('M', Number);
    ELSE
        MacroRefuse(Message := CONCAT('E79 has no M function ', INT_TO_STRING(Number), '.'),
                    Hint := 'S is one of 1, 3 to 5, 8, 9, 25, 26 and 54 to 58.');
    END_CASE
END_FUNCTION_BLOCK

// Runs a subprogram.
{attribute 'macro' := 'E98'}
FUNCTION_BLOCK CallSubprogram
VAR_INPUT
    W1 : INT(0..9999);    // how often; 0 is once
    {attribute 'required'}
    {attribute 'alias' := 'S'}
    Number : INT(1..299);
END_VAR
VAR
    runs : INT;
END_VAR
    MacroSubprogram(Number);
    runs := runs + 1;
    IF runs < W1 THEN
        MacroRepeat();
    END_IF
END_FUNCTION_BLOCK

END_NAMESPACE
