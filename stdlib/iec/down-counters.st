// Down-counters. LD loads PV, and CV counts the rising edges of CD down to 0, where Q is TRUE.

FUNCTION_BLOCK CTD
VAR_INPUT
  CD : BOOL;
  {attribute 'alias' := 'LOAD'}
  LD : BOOL;
  PV : INT;
END_VAR
VAR_OUTPUT
  Q : BOOL;
  CV : INT;
END_VAR
VAR
  wasDown : BOOL;
END_VAR

IF LD THEN
  CV := PV;
ELSIF CD AND NOT wasDown AND CV > 0 THEN
  CV := CV - 1;
END_IF
wasDown := CD;
Q := CV <= 0;
END_FUNCTION_BLOCK

FUNCTION_BLOCK CTD_DINT
VAR_INPUT
  CD : BOOL;
  {attribute 'alias' := 'LOAD'}
  LD : BOOL;
  PV : DINT;
END_VAR
VAR_OUTPUT
  Q : BOOL;
  CV : DINT;
END_VAR
VAR
  wasDown : BOOL;
END_VAR

IF LD THEN
  CV := PV;
ELSIF CD AND NOT wasDown AND CV > 0 THEN
  CV := CV - 1;
END_IF
wasDown := CD;
Q := CV <= 0;
END_FUNCTION_BLOCK

FUNCTION_BLOCK CTD_UDINT
VAR_INPUT
  CD : BOOL;
  {attribute 'alias' := 'LOAD'}
  LD : BOOL;
  PV : UDINT;
END_VAR
VAR_OUTPUT
  Q : BOOL;
  CV : UDINT;
END_VAR
VAR
  wasDown : BOOL;
END_VAR

IF LD THEN
  CV := PV;
ELSIF CD AND NOT wasDown AND CV > 0 THEN
  CV := CV - 1;
END_IF
wasDown := CD;
Q := CV <= 0;
END_FUNCTION_BLOCK

FUNCTION_BLOCK CTD_LINT
VAR_INPUT
  CD : BOOL;
  {attribute 'alias' := 'LOAD'}
  LD : BOOL;
  PV : LINT;
END_VAR
VAR_OUTPUT
  Q : BOOL;
  CV : LINT;
END_VAR
VAR
  wasDown : BOOL;
END_VAR

IF LD THEN
  CV := PV;
ELSIF CD AND NOT wasDown AND CV > 0 THEN
  CV := CV - 1;
END_IF
wasDown := CD;
Q := CV <= 0;
END_FUNCTION_BLOCK

FUNCTION_BLOCK CTD_ULINT
VAR_INPUT
  CD : BOOL;
  {attribute 'alias' := 'LOAD'}
  LD : BOOL;
  PV : ULINT;
END_VAR
VAR_OUTPUT
  Q : BOOL;
  CV : ULINT;
END_VAR
VAR
  wasDown : BOOL;
END_VAR

IF LD THEN
  CV := PV;
ELSIF CD AND NOT wasDown AND CV > 0 THEN
  CV := CV - 1;
END_IF
wasDown := CD;
Q := CV <= 0;
END_FUNCTION_BLOCK

TYPE
  CTD_INT : CTD;
  LCTD : CTD_ULINT; // TwinCAT's name
END_TYPE
