// A process macro. With {attribute 'macro' := 'E60'} it would be that E-code too.
{attribute 'macro'}
FUNCTION_BLOCK Sink
VAR_INPUT
    {attribute 'required'}
    Depth : LREAL;    // the Z to reach
END_VAR
VAR
    start : MacroPoint;
END_VAR
    start := MacroPosition();
    IF Depth >= start.Z THEN
        MacroRefuse(Message := 'The depth must lie below the electrode.');
    END_IF

    MacroBeginErosion();
    MacroLine(X := start.X, Y := start.Y, Z := Depth);
    MacroEndErosion();
    MacroRetrace();
END_FUNCTION_BLOCK
