// Why a block has failed.
{attribute 'qualified_only'}
TYPE EdmError :
(
    None     := 0,
    BadInput := 1,    // an input is outside its range
    NoEscape := 2,    // no escape channel is coupled, or it is suspended
    Refused  := 3,    // the motion core did not take the command
    NoJob    := 4,    // no job runs, or it ended first
    Stuck    := 5,    // the electrode touches the workpiece and cannot get clear
    NoRow    := 6,    // the technology table has no such row
    TooLarge := 7     // the electrode has too little undersize for the first row
) UINT;
END_TYPE

(* The outputs that the library's blocks share, in PLCopen's manner.

   A block with Enable works for as long as that is TRUE. A block with Execute starts on a rising
   edge. Its Done or Error then stays until Execute falls, and for one scan at least. *)
FUNCTION_BLOCK ABSTRACT EdmBlock
VAR_OUTPUT
    Busy    : BOOL;
    Error   : BOOL;
    ErrorID : EdmError;
END_VAR

METHOD PROTECTED SetError
VAR_INPUT
    Failed : BOOL;
    Reason : EdmError := EdmError.None;
END_VAR
    Error := Failed;
    ErrorID := SEL(Failed, EdmError.None, Reason);
END_METHOD
END_FUNCTION_BLOCK

// A block that does one thing for each rising edge of Execute.
FUNCTION_BLOCK ABSTRACT EdmCommand EXTENDS EdmBlock
VAR_INPUT
    Execute : BOOL;
END_VAR
VAR_OUTPUT
    Done : BOOL;
END_VAR
VAR
    edge : R_TRIG;
END_VAR

// Call it first in each scan. It is TRUE when the command begins.
METHOD PROTECTED Begins : BOOL
    edge(CLK := Execute);
    Begins := edge.Q AND NOT Busy;
    IF Begins OR NOT Execute THEN
        Done := FALSE;
        SetError(FALSE);
    END_IF
    Busy := Busy OR Begins;
END_METHOD

METHOD PROTECTED Finish
VAR_INPUT
    Reason : EdmError := EdmError.None;
END_VAR
    Busy := FALSE;
    Done := Reason = EdmError.None;
    SetError(NOT Done, Reason);
END_METHOD
END_FUNCTION_BLOCK

// Stops the machine with the diagnostic process-fault, at the line of the job.
FUNCTION EdmFault
VAR_INPUT
    Message : STRING(200);
    Hint    : STRING(200) := '';    // the likely fix
END_VAR
    __HOST('fault', Message, Hint);
END_FUNCTION
