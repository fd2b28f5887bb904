// A deep cavity needs a higher jump to clear its debris. Both lengths are mm.
FUNCTION JumpHeight : LREAL
VAR_INPUT
    Depth : LREAL;
END_VAR
    JumpHeight := 0.5 + 0.3 * MAX(0.0, Depth);
END_FUNCTION
