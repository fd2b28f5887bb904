(* The adaptive controller: adaptive jumps, and an off time to match. It reads nothing but the shares
   of bad pulses.

   While jumps keep the gap clean, the off time shrinks, for more pulses in a second. When they
   cannot, it grows, so that less debris is made. *)
FUNCTION_BLOCK EdmAdaptiveControl EXTENDS EdmAdaptiveJumps
VAR_INPUT
    MinOffFactor : LREAL := 0.5;    // times the off time that the generator was given
    MaxOffFactor : LREAL := 8.0;
END_VAR
VAR_OUTPUT
    OffFactor : LREAL := 1.0;
END_VAR
VAR CONSTANT
    // For each jump. It backs off faster than it presses on.
    LONGER  : LREAL := 1.2;
    SHORTER : LREAL := 0.95;
END_VAR
VAR
    givenUs   : REAL;
    writtenUs : REAL := -1.0;
END_VAR
    SUPER^();
    IF Enable AND NOT (MinOffFactor > 0.0 AND MaxOffFactor >= MinOffFactor) THEN
        SetError(TRUE, EdmError.BadInput);
        Busy := FALSE;
        Due := FALSE;
    END_IF
    IF Error THEN
        RETURN;
    END_IF

    // Whoever else sets the off time, as a technology row does, gives a new start.
    IF ABS(generator.offTimeUs - writtenUs) > 0.0 THEN
        givenUs := generator.offTimeUs;
        OffFactor := 1.0;
    END_IF
    IF leaves.Q THEN
        OffFactor := LIMIT(MinOffFactor, OffFactor * SEL(Choked, SHORTER, LONGER), MaxOffFactor);
    END_IF
    writtenUs := LREAL_TO_REAL(givenUs * OffFactor);
    generator.offTimeUs := writtenUs;

// Gives the generator its own off time back. Call it in place of the block, to switch that off.
METHOD Release
    IF NOT (ABS(generator.offTimeUs - writtenUs) > 0.0) THEN
        generator.offTimeUs := givenUs;
    END_IF
    writtenUs := -1.0;
    Due := FALSE;
    Busy := FALSE;
END_METHOD
END_FUNCTION_BLOCK
