(* Sinks a deep, thin rib where the electrode stands, and comes back.

   Debris hardly leaves such a slot by itself. So the macro goes down in pecks, and jumps higher and
   more often in each. It then widens the rib with one lap on the finishing row. *)
{attribute 'macro' := 'E60'}
FUNCTION_BLOCK DeepRib
VAR_INPUT
    Top       : LREAL;           // Z of the workpiece's surface
    {attribute 'required'}
    {attribute 'alias' := 'W5'}
    Bottom    : LREAL;           // Z at which the electrode ends
    Peck      : LREAL := 2.0;    // mm
    {attribute 'alias' := 'W3'}
    Orbit     : LREAL;           // mm; 0 for no finishing lap
    // Rows of the technology table; 0 keeps the one in force
    {attribute 'alias' := 'S'}
    RoughRow  : DINT;
    FinishRow : DINT;
END_VAR
VAR
    start : MacroPoint;
    z     : LREAL;
END_VAR
    start := MacroPosition();
    IF Bottom >= Top OR start.Z <= Top THEN
        MacroRefuse(Message := 'A rib begins above Top, and ends at a Bottom below it.');
    ELSIF Peck < 0.1 OR Orbit < 0.0 THEN
        MacroRefuse(Message := 'Peck is at least 0.1 mm, and Orbit at least 0.');
    END_IF

    Select(RoughRow);
    MacroBeginErosion();
    z := Top;
    WHILE z > Bottom DO
        z := MAX(Bottom, z - Peck);
        SetJumps(Height := 0.5 + 0.3 * (Top - z), Interval := 0.1 + 0.3 / (1.0 + Top - z));
        MacroLine(X := start.X, Y := start.Y, Z := z);
    END_WHILE

    IF Orbit > 0.0 THEN
        Select(FinishRow);
        MacroBeginOrbit(Radius := Orbit);
        MacroContourArc(Degrees := 360.0);
        MacroExpand(Radius := Orbit, Z := Bottom);
        MacroLap();
    END_IF
    MacroEndErosion();
    SetJumps(Height := 0.0, Interval := 0.0);
    MacroRetrace();

METHOD PRIVATE Select
VAR_INPUT
    Row : DINT;
END_VAR
    IF Row <> 0 THEN
        MacroTechnology(Row);
    END_IF
END_METHOD

// In mm and seconds. 0 hands the jumps back to the process logic.
METHOD PRIVATE SetJumps
VAR_INPUT
    Height, Interval : LREAL;
END_VAR
    MacroWrite('edmOverride.JumpHeight', Height);
    MacroWrite('edmOverride.JumpInterval', Interval);
END_METHOD
END_FUNCTION_BLOCK
