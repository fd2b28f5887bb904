// The assertions on single values. A test goes on after one fails.
FUNCTION_BLOCK ABSTRACT __ValueAssertions

METHOD AssertTrue
VAR_INPUT
  Condition : BOOL;
  Message : T_MaxString := '';
END_VAR
AssertEquals_BOOL(TRUE, Condition, Message);
END_METHOD

METHOD AssertFalse
VAR_INPUT
  Condition : BOOL;
  Message : T_MaxString := '';
END_VAR
AssertEquals_BOOL(FALSE, Condition, Message);
END_METHOD

// The two must have the same type and the same value.
METHOD AssertEquals
VAR_INPUT
  Expected, Actual : ANY;
  Message : T_MaxString := '';
END_VAR
__HOST('test.compareAny', Message,
  Expected.TypeClass, Expected.pValue, Expected.diSize,
  Actual.TypeClass, Actual.pValue, Actual.diSize);
END_METHOD

// A NaN equals nothing.
METHOD AssertEquals_REAL
VAR_INPUT
  Expected, Actual, Delta : REAL;
  Message : T_MaxString := '';
END_VAR
IF NOT (Expected = Actual OR ABS(Expected - Actual) <= Delta) THEN
  __HOST('test.differ', Message, 'REAL', Expected, Actual, Delta);
END_IF
END_METHOD

// A NaN equals nothing.
METHOD AssertEquals_LREAL
VAR_INPUT
  Expected, Actual, Delta : LREAL;
  Message : T_MaxString := '';
END_VAR
IF NOT (Expected = Actual OR ABS(Expected - Actual) <= Delta) THEN
  __HOST('test.differ', Message, 'LREAL', Expected, Actual, Delta);
END_IF
END_METHOD

METHOD AssertEquals_BOOL
VAR_INPUT
  Expected, Actual : BOOL;
  Message : T_MaxString := '';
END_VAR
IF Expected <> Actual THEN
  __HOST('test.differ', Message, 'BOOL', Expected, Actual);
END_IF
END_METHOD

METHOD AssertEquals_BYTE
VAR_INPUT
  Expected, Actual : BYTE;
  Message : T_MaxString := '';
END_VAR
IF Expected <> Actual THEN
  __HOST('test.differ', Message, 'BYTE', Expected, Actual);
END_IF
END_METHOD

METHOD AssertEquals_WORD
VAR_INPUT
  Expected, Actual : WORD;
  Message : T_MaxString := '';
END_VAR
IF Expected <> Actual THEN
  __HOST('test.differ', Message, 'WORD', Expected, Actual);
END_IF
END_METHOD

METHOD AssertEquals_DWORD
VAR_INPUT
  Expected, Actual : DWORD;
  Message : T_MaxString := '';
END_VAR
IF Expected <> Actual THEN
  __HOST('test.differ', Message, 'DWORD', Expected, Actual);
END_IF
END_METHOD

METHOD AssertEquals_LWORD
VAR_INPUT
  Expected, Actual : LWORD;
  Message : T_MaxString := '';
END_VAR
IF Expected <> Actual THEN
  __HOST('test.differ', Message, 'LWORD', Expected, Actual);
END_IF
END_METHOD

METHOD AssertEquals_SINT
VAR_INPUT
  Expected, Actual : SINT;
  Message : T_MaxString := '';
END_VAR
IF Expected <> Actual THEN
  __HOST('test.differ', Message, 'SINT', Expected, Actual);
END_IF
END_METHOD

METHOD AssertEquals_INT
VAR_INPUT
  Expected, Actual : INT;
  Message : T_MaxString := '';
END_VAR
IF Expected <> Actual THEN
  __HOST('test.differ', Message, 'INT', Expected, Actual);
END_IF
END_METHOD

METHOD AssertEquals_DINT
VAR_INPUT
  Expected, Actual : DINT;
  Message : T_MaxString := '';
END_VAR
IF Expected <> Actual THEN
  __HOST('test.differ', Message, 'DINT', Expected, Actual);
END_IF
END_METHOD

METHOD AssertEquals_LINT
VAR_INPUT
  Expected, Actual : LINT;
  Message : T_MaxString := '';
END_VAR
IF Expected <> Actual THEN
  __HOST('test.differ', Message, 'LINT', Expected, Actual);
END_IF
END_METHOD

METHOD AssertEquals_USINT
VAR_INPUT
  Expected, Actual : USINT;
  Message : T_MaxString := '';
END_VAR
IF Expected <> Actual THEN
  __HOST('test.differ', Message, 'USINT', Expected, Actual);
END_IF
END_METHOD

METHOD AssertEquals_UINT
VAR_INPUT
  Expected, Actual : UINT;
  Message : T_MaxString := '';
END_VAR
IF Expected <> Actual THEN
  __HOST('test.differ', Message, 'UINT', Expected, Actual);
END_IF
END_METHOD

METHOD AssertEquals_UDINT
VAR_INPUT
  Expected, Actual : UDINT;
  Message : T_MaxString := '';
END_VAR
IF Expected <> Actual THEN
  __HOST('test.differ', Message, 'UDINT', Expected, Actual);
END_IF
END_METHOD

METHOD AssertEquals_ULINT
VAR_INPUT
  Expected, Actual : ULINT;
  Message : T_MaxString := '';
END_VAR
IF Expected <> Actual THEN
  __HOST('test.differ', Message, 'ULINT', Expected, Actual);
END_IF
END_METHOD

METHOD AssertEquals_STRING
VAR_INPUT
  Expected, Actual : T_MaxString;
  Message : T_MaxString := '';
END_VAR
IF Expected <> Actual THEN
  __HOST('test.differ', Message, 'STRING', Expected, Actual);
END_IF
END_METHOD

METHOD AssertEquals_WSTRING
VAR_INPUT
  Expected, Actual : WSTRING(255);
  Message : T_MaxString := '';
END_VAR
IF Expected <> Actual THEN
  __HOST('test.differ', Message, 'WSTRING', Expected, Actual);
END_IF
END_METHOD

METHOD AssertEquals_TIME
VAR_INPUT
  Expected, Actual : TIME;
  Message : T_MaxString := '';
END_VAR
IF Expected <> Actual THEN
  __HOST('test.differ', Message, 'TIME', Expected, Actual);
END_IF
END_METHOD

METHOD AssertEquals_LTIME
VAR_INPUT
  Expected, Actual : LTIME;
  Message : T_MaxString := '';
END_VAR
IF Expected <> Actual THEN
  __HOST('test.differ', Message, 'LTIME', Expected, Actual);
END_IF
END_METHOD

METHOD AssertEquals_DATE
VAR_INPUT
  Expected, Actual : DATE;
  Message : T_MaxString := '';
END_VAR
IF Expected <> Actual THEN
  __HOST('test.differ', Message, 'DATE', Expected, Actual);
END_IF
END_METHOD

METHOD AssertEquals_TIME_OF_DAY
VAR_INPUT
  Expected, Actual : TIME_OF_DAY;
  Message : T_MaxString := '';
END_VAR
IF Expected <> Actual THEN
  __HOST('test.differ', Message, 'TOD', Expected, Actual);
END_IF
END_METHOD

METHOD AssertEquals_DATE_AND_TIME
VAR_INPUT
  Expected, Actual : DATE_AND_TIME;
  Message : T_MaxString := '';
END_VAR
IF Expected <> Actual THEN
  __HOST('test.differ', Message, 'DT', Expected, Actual);
END_IF
END_METHOD
END_FUNCTION_BLOCK
