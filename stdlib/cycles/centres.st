(* The cycles that find an edge, a centre or a corner. *)
NAMESPACE Cycles

// Touches in one direction. The electrode's own position there becomes 0.
{attribute 'macro' := 'E74'}
FUNCTION_BLOCK FindEdge EXTENDS Probing
VAR_INPUT
    SET : INT(0..5);    // the direction: -Z, +Z, -X, +X, -Y, +Y
END_VAR
VAR
    index           : INT;
    sense, expected : LREAL;
END_VAR
    WHILE AxisOf(PLANE, index) <> (SET / 2 + 2) MOD 3 DO
        index := index + 1;
    END_WHILE
    sense := SEL(SET MOD 2 = 1, -1.0, 1.0);
    Approach();
    ComeDownTo(W5);
    // A dry run expects the edge at the present 0, if that lies ahead.
    expected := SEL(sense * spot[index] < 0.0, DRY_MM, ABS(spot[index]));
    Record(index, Touch(index, sense, expected, REACH_MM));
END_FUNCTION_BLOCK

// The centre of a hole, from inside it at the height W5.
{attribute 'macro' := 'E93'}
FUNCTION_BLOCK FindHole EXTENDS Probing
    Approach();
    ComeDownTo(W5);
    WHILE NOT Settled() DO
        CentreInside(0, 0.0);
        CentreInside(1, 0.0);
    END_WHILE
    Record(0, spot[0]);
    Record(1, spot[1]);
END_FUNCTION_BLOCK

// W1 and W2 are where the centre is expected. The electrode ends above the true one.
FUNCTION_BLOCK ABSTRACT Centring EXTENDS Probing
VAR_INPUT
    W6  : LREAL;        // how far below W5 it touches
    W7  : LREAL;        // the electrode's width
    W9  : LREAL;        // the work's width
    SET : INT(0..1);    // 0 from outside, 1 from inside
END_VAR

METHOD PROTECTED Centre
VAR_INPUT
    Index           : INT;
    Electrode, Work : LREAL;    // the widths along that axis
END_VAR
VAR
    middle, high, low : LREAL;
END_VAR
    Require(Electrode >= 0.0 AND Work >= 0.0, 'A width cannot be negative.');
    IF SET = 1 THEN
        Require(Work = 0.0 OR Work > Electrode, 'The electrode is too wide to go into the work.');
        ComeDownTo(W5 - ABS(W6));
        CentreInside(Index, (Work - Electrode) / 2.0);
    ELSE
        middle := spot[Index];
        high := TouchOutside(Index, 1.0, middle + (Work + Electrode) / 2.0, W5 - ABS(W6));
        low := TouchOutside(Index, -1.0, middle - (Work + Electrode) / 2.0, W5 - ABS(W6));
        GoTo(Index, (high + low) / 2.0);
    END_IF
    Record(Index, spot[Index]);
END_METHOD
END_FUNCTION_BLOCK

// The centre along one axis. The first decimal of W11 is 0 for X, and 1 for Y.
{attribute 'macro' := 'E94'}
FUNCTION_BLOCK FindAxisCentre EXTENDS Centring
    Approach();
    Require(firstDigit <= 1, 'The first decimal of W11 must be 0 for X, or 1 for Y.');
    Centre(DINT_TO_INT(firstDigit), W7, W9);
    GoTo(2, safe);
END_FUNCTION_BLOCK

// The centre along both axes.
{attribute 'macro' := 'E95'}
FUNCTION_BLOCK FindCentre EXTENDS Centring
VAR_INPUT
    W8, W10 : LREAL;    // the widths along Y; 0 for the same as along X
END_VAR
    Approach();
    WHILE NOT Settled() DO
        Centre(0, W7, W9);
        Centre(1, SEL(W8 = 0.0, W8, W7), SEL(W10 = 0.0, W10, W9));
    END_WHILE
    GoTo(2, safe);
END_FUNCTION_BLOCK

// The centre of a ball. From outside it then touches the top, which becomes Z0.
{attribute 'macro' := 'E97'}
FUNCTION_BLOCK FindBall EXTENDS FindCentre
    SUPER^();
    IF SET = 0 THEN
        Record(2, Touch(2, -1.0, SEL(spot[2] > 0.0, DRY_MM, spot[2]), REACH_MM));
    END_IF
END_FUNCTION_BLOCK

// An outside corner, which is expected at W1 and W2. The first decimal of W11 says which:
// 1 is the one towards +X and +Y, and the others follow anticlockwise.
{attribute 'macro' := 'E96'}
FUNCTION_BLOCK FindCorner EXTENDS Probing
VAR_INPUT
    W6      : LREAL;        // how far below W5 it touches
    W7      : LREAL;        // the electrode's width
    W9, W10 : LREAL;        // how far from the corner it touches, along X and along Y
    SET     : INT(0..1);    // 0 ends above the corner, 1 beside the last face
END_VAR
VAR
    expected, found, side, inwards : Place;
    index, other                   : INT;
END_VAR
    Require(W7 >= 0.0 AND W9 >= 0.0 AND W10 >= 0.0, 'W7, W9 and W10 cannot be negative.');
    Approach();
    Require(firstDigit <= 4, 'The first decimal of W11, the corner, must be from 1 to 4.');
    side[0] := SEL(firstDigit = 2 OR firstDigit = 3, 1.0, -1.0);
    side[1] := SEL(firstDigit >= 3, 1.0, -1.0);
    inwards[0] := W9;
    inwards[1] := W10;
    expected := spot;

    FOR index := 0 TO 1 DO
        other := 1 - index;
        GoTo(other, expected[other] - side[other] * inwards[other]);
        found[index] := TouchOutside(index, side[index], expected[index] + side[index] * W7 / 2.0,
                                     W5 - ABS(W6)) - side[index] * W7 / 2.0;
        Record(index, found[index]);
    END_FOR
    IF SET = 0 THEN
        GoTo(0, found[0]);
        GoTo(1, found[1]);
    END_IF
END_FUNCTION_BLOCK

END_NAMESPACE
