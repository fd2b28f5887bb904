// Q is TRUE for one call after CLK rises. A CLK that is TRUE at the first call has risen.
FUNCTION_BLOCK R_TRIG
VAR_INPUT
  CLK : BOOL;
END_VAR
VAR_OUTPUT
  Q : BOOL;
END_VAR
VAR
  M : BOOL; // CLK at the last call
END_VAR

Q := CLK AND NOT M;
M := CLK;
END_FUNCTION_BLOCK

// Q is TRUE for one call after CLK falls. A CLK that is FALSE at the first call has not fallen.
FUNCTION_BLOCK F_TRIG
VAR_INPUT
  CLK : BOOL;
END_VAR
VAR_OUTPUT
  Q : BOOL;
END_VAR
VAR
  M : BOOL; // CLK at the last call
END_VAR

Q := M AND NOT CLK;
M := CLK;
END_FUNCTION_BLOCK
