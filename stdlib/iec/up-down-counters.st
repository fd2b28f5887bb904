// Up-down counters. CV stays between 0 and the greatest value of its type, and two edges in one
// call cancel. R wins over LD. QU is TRUE from PV on, QD at 0.

FUNCTION_BLOCK CTUD
VAR_INPUT
  CU : BOOL;
  CD : BOOL;
  {attribute 'alias' := 'RESET'}
  R : BOOL;
  {attribute 'alias' := 'LOAD'}
  LD : BOOL;
  PV : INT;
END_VAR
VAR_OUTPUT
  QU : BOOL;
  QD : BOOL;
  CV : INT;
END_VAR
VAR
  wasUp, wasDown : BOOL;
END_VAR
VAR_TEMP
  up, down : BOOL;
END_VAR

up := CU AND NOT wasUp;
down := CD AND NOT wasDown;
IF R THEN
  CV := 0;
ELSIF LD THEN
  CV := PV;
ELSIF up AND NOT down AND CV < 32_767 THEN
  CV := CV + 1;
ELSIF down AND NOT up AND CV > 0 THEN
  CV := CV - 1;
END_IF
wasUp := CU;
wasDown := CD;
QU := CV >= PV;
QD := CV <= 0;
END_FUNCTION_BLOCK

FUNCTION_BLOCK CTUD_DINT
VAR_INPUT
  CU : BOOL;
  CD : BOOL;
  {attribute 'alias' := 'RESET'}
  R : BOOL;
  {attribute 'alias' := 'LOAD'}
  LD : BOOL;
  PV : DINT;
END_VAR
VAR_OUTPUT
  QU : BOOL;
  QD : BOOL;
  CV : DINT;
END_VAR
VAR
  wasUp, wasDown : BOOL;
END_VAR
VAR_TEMP
  up, down : BOOL;
END_VAR

up := CU AND NOT wasUp;
down := CD AND NOT wasDown;
IF R THEN
  CV := 0;
ELSIF LD THEN
  CV := PV;
ELSIF up AND NOT down AND CV < 2_147_483_647 THEN
  CV := CV + 1;
ELSIF down AND NOT up AND CV > 0 THEN
  CV := CV - 1;
END_IF
wasUp := CU;
wasDown := CD;
QU := CV >= PV;
QD := CV <= 0;
END_FUNCTION_BLOCK

FUNCTION_BLOCK CTUD_UDINT
VAR_INPUT
  CU : BOOL;
  CD : BOOL;
  {attribute 'alias' := 'RESET'}
  R : BOOL;
  {attribute 'alias' := 'LOAD'}
  LD : BOOL;
  PV : UDINT;
END_VAR
VAR_OUTPUT
  QU : BOOL;
  QD : BOOL;
  CV : UDINT;
END_VAR
VAR
  wasUp, wasDown : BOOL;
END_VAR
VAR_TEMP
  up, down : BOOL;
END_VAR

up := CU AND NOT wasUp;
down := CD AND NOT wasDown;
IF R THEN
  CV := 0;
ELSIF LD THEN
  CV := PV;
ELSIF up AND NOT down AND CV < 4_294_967_295 THEN
  CV := CV + 1;
ELSIF down AND NOT up AND CV > 0 THEN
  CV := CV - 1;
END_IF
wasUp := CU;
wasDown := CD;
QU := CV >= PV;
QD := CV <= 0;
END_FUNCTION_BLOCK

FUNCTION_BLOCK CTUD_LINT
VAR_INPUT
  CU : BOOL;
  CD : BOOL;
  {attribute 'alias' := 'RESET'}
  R : BOOL;
  {attribute 'alias' := 'LOAD'}
  LD : BOOL;
  PV : LINT;
END_VAR
VAR_OUTPUT
  QU : BOOL;
  QD : BOOL;
  CV : LINT;
END_VAR
VAR
  wasUp, wasDown : BOOL;
END_VAR
VAR_TEMP
  up, down : BOOL;
END_VAR

up := CU AND NOT wasUp;
down := CD AND NOT wasDown;
IF R THEN
  CV := 0;
ELSIF LD THEN
  CV := PV;
ELSIF up AND NOT down AND CV < 9_223_372_036_854_775_807 THEN
  CV := CV + 1;
ELSIF down AND NOT up AND CV > 0 THEN
  CV := CV - 1;
END_IF
wasUp := CU;
wasDown := CD;
QU := CV >= PV;
QD := CV <= 0;
END_FUNCTION_BLOCK

FUNCTION_BLOCK CTUD_ULINT
VAR_INPUT
  CU : BOOL;
  CD : BOOL;
  {attribute 'alias' := 'RESET'}
  R : BOOL;
  {attribute 'alias' := 'LOAD'}
  LD : BOOL;
  PV : ULINT;
END_VAR
VAR_OUTPUT
  QU : BOOL;
  QD : BOOL;
  CV : ULINT;
END_VAR
VAR
  wasUp, wasDown : BOOL;
END_VAR
VAR_TEMP
  up, down : BOOL;
END_VAR

up := CU AND NOT wasUp;
down := CD AND NOT wasDown;
IF R THEN
  CV := 0;
ELSIF LD THEN
  CV := PV;
ELSIF up AND NOT down AND CV < 18_446_744_073_709_551_615 THEN
  CV := CV + 1;
ELSIF down AND NOT up AND CV > 0 THEN
  CV := CV - 1;
END_IF
wasUp := CU;
wasDown := CD;
QU := CV >= PV;
QD := CV <= 0;
END_FUNCTION_BLOCK

TYPE
  CTUD_INT : CTUD;
  LCTUD : CTUD_ULINT; // TwinCAT's name
END_TYPE
