(* Holds the gap by its mean voltage.

   A wide gap is slow to ignite, so it spends longer at the open voltage and the mean is high.
   A narrow one ignites at once, and the mean sinks towards the 25 V of a discharge. *)
FUNCTION_BLOCK GapServo
VAR_INPUT
    Enable      : BOOL;
    Volts       : LREAL;
    TargetVolts : LREAL := 42.0;
    Gain        : LREAL := 0.005;    // mm/s for each volt above the target
END_VAR
VAR_OUTPUT
    Feed     : LREAL;    // mm/s, positive towards the work
    Sparking : BOOL;     // FALSE while the electrode is still in the open
END_VAR
VAR
    meanVolts : EdmLowPass := (TimeConstant := 0.01);
END_VAR
    meanVolts(Enable := Enable, In := Volts);
    Sparking := meanVolts.Out < 0.95 * generator.openVolts;

    IF Enable THEN
        Feed := Gain * (meanVolts.Out - TargetVolts);
    ELSE
        Feed := 0.0;
    END_IF
END_FUNCTION_BLOCK
