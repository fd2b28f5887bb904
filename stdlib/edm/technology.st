(* The technology table: one row of process settings for each grade from roughing to finishing.
   `technology = "FILE.csv"` in sinker.toml fills it. Without that, the built-in rows apply. *)

TYPE EdmTechnologyRow :
STRUCT
    Number       : DINT;     // the S of a job
    Amps         : LREAL;
    OnTimeUs     : LREAL;
    OffTimeUs    : LREAL;
    OpenVolts    : LREAL;
    // Each of these is 0 if the row does not give it.
    DelayUs      : LREAL;    // the ignition delay for the servo to hold
    JumpHeight   : LREAL;    // mm
    JumpInterval : LREAL;    // s of erosion between two jumps
    Undersize    : LREAL;    // mm on each side: how far short of the final surface the electrode stops
    RoughnessUm  : LREAL;    // Ra
END_STRUCT
END_TYPE

TYPE EdmTechnologyTable :
STRUCT
    Count   : DINT;                // of Rows; 0 stands for the built-in table
    Rows    : ARRAY[1..EDM_MOST_ROWS] OF EdmTechnologyRow;
    Active  : EdmTechnologyRow;    // all 0 until a row is selected
    Changes : UDINT;               // counts the selections
END_STRUCT
END_TYPE

VAR_GLOBAL CONSTANT
    EDM_MOST_ROWS     : DINT := 200;
    EDM_BUILT_IN_ROWS : DINT := 50;
END_VAR

VAR_GLOBAL
    edmTechnology : EdmTechnologyTable;
END_VAR

FUNCTION EdmRowCount : DINT
    EdmRowCount := SEL(edmTechnology.Count > 0, EDM_BUILT_IN_ROWS, edmTechnology.Count);
END_FUNCTION

// The row at a place in the table, from 1 to EdmRowCount().
FUNCTION EdmRowAt : EdmTechnologyRow
VAR_INPUT
    Place : DINT;
END_VAR
    IF edmTechnology.Count > 0 THEN
        EdmRowAt := edmTechnology.Rows[Place];
        RETURN;
    END_IF

    // Built-in row n has n amperes. Row 10 is what the generator starts with.
    EdmRowAt.Number := Place;
    EdmRowAt.Amps := Place;
    EdmRowAt.OnTimeUs := 10.0 * Place;
    EdmRowAt.OffTimeUs := 6.0 + 3.0 * Place;
    EdmRowAt.OpenVolts := 100.0;
    EdmRowAt.RoughnessUm := 0.4 * EXPT(EdmRowAt.OnTimeUs, 0.3) * EXPT(EdmRowAt.Amps, 0.4);
    // The gap, and craters that are some eight times as deep as Ra
    EdmRowAt.Undersize := 0.03 + 0.008 * EdmRowAt.RoughnessUm;
END_FUNCTION

// The place of the row with a number, or 0.
FUNCTION EdmFindRow : DINT
VAR_INPUT
    Number : DINT;
END_VAR
VAR
    place : DINT;
    row   : EdmTechnologyRow;
END_VAR
    FOR place := 1 TO EdmRowCount() DO
        row := EdmRowAt(place);
        IF row.Number = Number THEN
            EdmFindRow := place;
            RETURN;
        END_IF
    END_FOR
END_FUNCTION

FUNCTION EdmHasTechnology : BOOL
VAR_INPUT
    Number : DINT;
END_VAR
    EdmHasTechnology := EdmFindRow(Number) > 0;
END_FUNCTION

// Sets the generator from a row, at once. With no such row it is FALSE, and nothing changes.
FUNCTION EdmSelectTechnology : BOOL
VAR_INPUT
    Number : DINT;
END_VAR
    EdmSelectTechnology := EdmHasTechnology(Number);
    IF NOT EdmSelectTechnology THEN
        RETURN;
    END_IF

    edmTechnology.Active := EdmRowAt(EdmFindRow(Number));
    edmTechnology.Changes := edmTechnology.Changes + 1;
    generator.amps := LREAL_TO_REAL(edmTechnology.Active.Amps);
    generator.onTimeUs := LREAL_TO_REAL(edmTechnology.Active.OnTimeUs);
    generator.offTimeUs := LREAL_TO_REAL(edmTechnology.Active.OffTimeUs);
    generator.openVolts := LREAL_TO_REAL(edmTechnology.Active.OpenVolts);
END_FUNCTION
