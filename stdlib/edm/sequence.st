TYPE EdmStage :
STRUCT
    Row         : DINT;     // the S for the job
    Undersize   : LREAL;    // mm: stop this far above the final depth
    Radius      : LREAL;    // mm: orbit this far
    RoughnessUm : LREAL;    // Ra
END_STRUCT
END_TYPE

(* Plans the stages from roughing to a wanted roughness, from the technology table. The job reads
   them as V.E variables.

   A fine row removes little, so it should only have to take off the craters of a row not much
   coarser than itself. Each stage is the finest row that keeps to StepRatio, or failing that the next
   finer one. The last is the coarsest row that is fine enough. *)
FUNCTION_BLOCK EdmSequence EXTENDS EdmCommand
VAR_INPUT
    FirstRow           : DINT;
    RoughnessUm        : LREAL;           // the Ra that is wanted
    ElectrodeUndersize : LREAL;           // mm on each side: how much smaller it is than the cavity
    StepRatio          : LREAL := 0.5;    // the least Ra of a stage over that of the one before
END_VAR
VAR_OUTPUT
    Count  : DINT;
    Stages : ARRAY[1..MOST_STAGES] OF EdmStage;
END_VAR
VAR CONSTANT
    MOST_STAGES : DINT := 16;
END_VAR
    IF Begins() THEN
        Finish(Plan());
        IF Error THEN
            Count := 0;
        END_IF
    END_IF

METHOD PRIVATE Plan : EdmError
VAR
    place : DINT;
    row   : EdmTechnologyRow;
END_VAR
    Count := 0;
    place := EdmFindRow(FirstRow);
    WHILE place > 0 DO
        row := EdmRowAt(place);
        IF NOT (RoughnessUm > 0.0 AND row.RoughnessUm > 0.0) OR Count = MOST_STAGES THEN
            Plan := EdmError.BadInput;
            RETURN;
        ELSIF row.Undersize > ElectrodeUndersize THEN
            Plan := EdmError.TooLarge;
            RETURN;
        END_IF

        Count := Count + 1;
        Stages[Count].Row := row.Number;
        Stages[Count].Undersize := row.Undersize;
        Stages[Count].Radius := ElectrodeUndersize - row.Undersize;
        Stages[Count].RoughnessUm := row.RoughnessUm;
        IF row.RoughnessUm <= RoughnessUm THEN
            RETURN;
        END_IF
        place := PlaceAfter(row.RoughnessUm);
    END_WHILE
    Plan := EdmError.NoRow;
END_METHOD

// The place of the row that follows one of this roughness, or 0 if none is finer.
METHOD PRIVATE PlaceAfter : DINT
VAR_INPUT
    LastUm : LREAL;
END_VAR
VAR
    place   : DINT;
    row     : EdmTechnologyRow;
    boundUm : LREAL;
    bestUm  : LREAL;
END_VAR
    // Go down the rows one at a time, for as long as the step allows and the target is not met.
    boundUm := LastUm;
    WHILE boundUm > RoughnessUm DO
        bestUm := 0.0;
        FOR place := 1 TO EdmRowCount() DO
            row := EdmRowAt(place);
            IF row.RoughnessUm < boundUm AND row.RoughnessUm > bestUm
                AND (boundUm >= LastUm OR row.RoughnessUm >= StepRatio * LastUm) THEN
                bestUm := row.RoughnessUm;
                PlaceAfter := place;
            END_IF
        END_FOR
        boundUm := bestUm;
    END_WHILE
END_METHOD
END_FUNCTION_BLOCK
