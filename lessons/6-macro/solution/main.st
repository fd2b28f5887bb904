// Sinks a row of holes along X. The first is under the electrode.
{attribute 'macro'}
FUNCTION_BLOCK Row
VAR_INPUT
    Count : INT := 1;
    Pitch : LREAL;    // mm, from one hole to the next
    Floor : LREAL;    // mm, the Z to sink to
END_VAR
VAR
    start : MacroPoint;
    hole  : INT;
    x     : LREAL;
END_VAR
    start := MacroPosition();
    IF Floor >= start.Z THEN
        MacroRefuse(Message := 'The floor must lie below the electrode.');
    END_IF

    FOR hole := 0 TO Count - 1 DO
        x := start.X + hole * Pitch;
        MacroRapid(X := x, Y := start.Y, Z := start.Z);

        MacroBeginErosion();
        MacroLine(X := x, Y := start.Y, Z := Floor);
        MacroEndErosion();
        MacroRetrace();
    END_FOR
END_FUNCTION_BLOCK

// Lessons 2 to 4 in one library block: it erodes along whatever the macro queues.
PROGRAM main
VAR
    process : EdmProcess;
END_VAR
    process();
END_PROGRAM
