// Tc2_Math, and the mathematics of Tc2_System and Tc2_Utilities.

// The greatest whole number that is not above the value.
FUNCTION FLOOR : LREAL
VAR_INPUT
  lr_in : LREAL;
END_VAR

FLOOR := __FLOOR(lr_in);
END_FUNCTION

// The least whole number that is not below the value.
FUNCTION CEIL : LREAL
VAR_INPUT
  lr_in : LREAL;
END_VAR

CEIL := __CEIL(lr_in);
END_FUNCTION

// The whole part. Unlike TRUNC, it is not limited to the range of an integer type.
FUNCTION LTRUNC : LREAL
VAR_INPUT
  lr_in : LREAL;
END_VAR

LTRUNC := SEL(lr_in < 0, __FLOOR(lr_in), __CEIL(lr_in));
END_FUNCTION

// The part after the decimal point, with the sign of the value.
FUNCTION FRAC : LREAL
VAR_INPUT
  lr_in : LREAL;
END_VAR

FRAC := lr_in - LTRUNC(lr_in);
END_FUNCTION

// The remainder, with the sign of the value: LMOD(-400.56, 360) is -40.56.
FUNCTION LMOD : LREAL
VAR_INPUT
  lr_Value, lr_Arg : LREAL;
END_VAR

LMOD := __FMOD(lr_Value, lr_Arg);
END_FUNCTION

// The position within one turn, never negative: MODABS(-400.56, 360) is 319.44.
FUNCTION MODABS : LREAL
VAR_INPUT
  lr_val, lr_mod : LREAL;
END_VAR

MODABS := __FMOD(lr_val, lr_mod);
IF MODABS < 0 THEN
  // A tiny negative remainder plus the modulus rounds to the modulus, which is 0 again.
  MODABS := __FMOD(MODABS + ABS(lr_mod), lr_mod);
END_IF
END_FUNCTION

// The whole turns that MODABS takes off: MODTURNS(-400.56, 360) is -2.
FUNCTION MODTURNS : DINT
VAR_INPUT
  lr_Value, lr_Arg : LREAL;
END_VAR

MODTURNS := LREAL_TO_DINT((lr_Value - MODABS(lr_Value, lr_Arg)) / lr_Arg);
END_FUNCTION

FUNCTION LrealIsNaN : BOOL
VAR_INPUT
  x : LREAL;
END_VAR

// Only a NaN is on neither side of 0.
LrealIsNaN := NOT (x < 0 OR x >= 0);
END_FUNCTION

FUNCTION LrealIsFinite : BOOL
VAR_INPUT
  x : LREAL;
END_VAR

LrealIsFinite := ABS(x) <= 1.7976931348623157E308;
END_FUNCTION

// Each call gives a pseudo-random Num between 0 and 1, both excluded. A new Seed starts its own
// series. The generator is SplitMix64, so the series are not those of TwinCAT.
FUNCTION_BLOCK DRAND
VAR_INPUT
  Seed : INT;
END_VAR
VAR_OUTPUT
  Num : LREAL;
END_VAR
VAR
  lastSeed : INT;
  state : ULINT;
END_VAR
VAR_TEMP
  mixed : ULINT;
END_VAR

IF Seed <> lastSeed THEN
  lastSeed := Seed;
  state := INT_TO_UINT(Seed);
END_IF
state := state + ULINT#16#9E37_79B9_7F4A_7C15;
mixed := (state XOR SHR(state, 30)) * ULINT#16#BF58_476D_1CE4_E5B9;
mixed := (mixed XOR SHR(mixed, 27)) * ULINT#16#94D0_49BB_1331_11EB;
mixed := mixed XOR SHR(mixed, 31);
// The middle of one of 2^52 equal steps
Num := (ULINT_TO_LREAL(SHR(mixed, 12)) + 0.5) / 4_503_599_627_370_496.0;
END_FUNCTION_BLOCK
