// A simulated turret. It turns the shorter way round, and then clamps.
FUNCTION_BLOCK LatheTurretModel
VAR_INPUT
    Station           : DINT := 1;
    Stations          : DINT := 12;
    SecondsPerStation : LREAL := 0.1;
    ClampSeconds      : LREAL := 0.2;
END_VAR
VAR_OUTPUT
    Locked : BOOL;
END_VAR
VAR
    clock   : EdmScanClock;
    target  : DINT := 1;
    seconds : LREAL;    // still to go
END_VAR
VAR_TEMP
    steps : DINT;
END_VAR
    clock();
    seconds := MAX(0.0, seconds - clock.Seconds);
    IF Station <> target THEN
        steps := ABS(Station - target);
        seconds := MIN(steps, ABS(Stations - steps)) * SecondsPerStation + ClampSeconds;
        target := Station;
    END_IF
    Locked := seconds <= 0.0;
END_FUNCTION_BLOCK

// LatheControl with a simulated spindle and two turrets. It runs any .turn job that comes with no ST.
FUNCTION_BLOCK LatheMachine
VAR_INPUT
    Droop     : LREAL;           // the share of the spindle's speed that the load takes away
    OtherDone : BOOL := TRUE;    // the machine has carried out Control.OtherFunction
END_VAR
VAR_OUTPUT
    Control : LatheControl;
    Spindle : LatheSpindleModel;
END_VAR
VAR
    turrets : ARRAY[1..2] OF LatheTurretModel;
END_VAR
VAR_TEMP
    inUse : DINT;
END_VAR
    inUse := LIMIT(1, Control.Turret, 2);
    turrets[inUse].Station := Control.Station;
    turrets[1]();
    turrets[2]();
    Spindle(CommandRpm := Control.CommandRpm, Droop := Droop);
    Control(SpindleRpm := Spindle.Rpm,
            SpindleDegrees := Spindle.Degrees,
            TurretLocked := turrets[inUse].Locked,
            OtherDone := OtherDone);
END_FUNCTION_BLOCK
