// A latch in which setting wins.
FUNCTION_BLOCK SR
VAR_INPUT
  {attribute 'alias' := 'SET1'}
  S1 : BOOL;
  {attribute 'alias' := 'RESET'}
  R : BOOL;
END_VAR
VAR_OUTPUT
  Q1 : BOOL;
END_VAR

Q1 := S1 OR (Q1 AND NOT R);
END_FUNCTION_BLOCK

// A latch in which resetting wins.
FUNCTION_BLOCK RS
VAR_INPUT
  {attribute 'alias' := 'SET'}
  S : BOOL;
  {attribute 'alias' := 'RESET1'}
  R1 : BOOL;
END_VAR
VAR_OUTPUT
  Q1 : BOOL;
END_VAR

Q1 := NOT R1 AND (S OR Q1);
END_FUNCTION_BLOCK
