// Up-counters. CV counts the rising edges of CU, on past PV and up to the greatest value of its
// type. Q is TRUE from PV on. R clears the count.

FUNCTION_BLOCK CTU
VAR_INPUT
  CU : BOOL;
  {attribute 'alias' := 'RESET'}
  R : BOOL;
  PV : INT;
END_VAR
VAR_OUTPUT
  Q : BOOL;
  CV : INT;
END_VAR
VAR
  wasUp : BOOL;
END_VAR

IF R THEN
  CV := 0;
ELSIF CU AND NOT wasUp AND CV < 32_767 THEN
  CV := CV + 1;
END_IF
wasUp := CU;
Q := CV >= PV;
END_FUNCTION_BLOCK

FUNCTION_BLOCK CTU_DINT
VAR_INPUT
  CU : BOOL;
  {attribute 'alias' := 'RESET'}
  R : BOOL;
  PV : DINT;
END_VAR
VAR_OUTPUT
  Q : BOOL;
  CV : DINT;
END_VAR
VAR
  wasUp : BOOL;
END_VAR

IF R THEN
  CV := 0;
ELSIF CU AND NOT wasUp AND CV < 2_147_483_647 THEN
  CV := CV + 1;
END_IF
wasUp := CU;
Q := CV >= PV;
END_FUNCTION_BLOCK

FUNCTION_BLOCK CTU_UDINT
VAR_INPUT
  CU : BOOL;
  {attribute 'alias' := 'RESET'}
  R : BOOL;
  PV : UDINT;
END_VAR
VAR_OUTPUT
  Q : BOOL;
  CV : UDINT;
END_VAR
VAR
  wasUp : BOOL;
END_VAR

IF R THEN
  CV := 0;
ELSIF CU AND NOT wasUp AND CV < 4_294_967_295 THEN
  CV := CV + 1;
END_IF
wasUp := CU;
Q := CV >= PV;
END_FUNCTION_BLOCK

FUNCTION_BLOCK CTU_LINT
VAR_INPUT
  CU : BOOL;
  {attribute 'alias' := 'RESET'}
  R : BOOL;
  PV : LINT;
END_VAR
VAR_OUTPUT
  Q : BOOL;
  CV : LINT;
END_VAR
VAR
  wasUp : BOOL;
END_VAR

IF R THEN
  CV := 0;
ELSIF CU AND NOT wasUp AND CV < 9_223_372_036_854_775_807 THEN
  CV := CV + 1;
END_IF
wasUp := CU;
Q := CV >= PV;
END_FUNCTION_BLOCK

FUNCTION_BLOCK CTU_ULINT
VAR_INPUT
  CU : BOOL;
  {attribute 'alias' := 'RESET'}
  R : BOOL;
  PV : ULINT;
END_VAR
VAR_OUTPUT
  Q : BOOL;
  CV : ULINT;
END_VAR
VAR
  wasUp : BOOL;
END_VAR

IF R THEN
  CV := 0;
ELSIF CU AND NOT wasUp AND CV < 18_446_744_073_709_551_615 THEN
  CV := CV + 1;
END_IF
wasUp := CU;
Q := CV >= PV;
END_FUNCTION_BLOCK

TYPE
  CTU_INT : CTU;
  LCTU : CTU_ULINT; // TwinCAT's name
END_TYPE
