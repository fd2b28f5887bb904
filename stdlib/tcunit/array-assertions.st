// The assertions on arrays. The two must have the same lengths and the same elements, but their
// bounds may differ. The first element that differs is reported.
FUNCTION_BLOCK ABSTRACT __ArrayAssertions EXTENDS __ValueAssertions

METHOD AssertArrayEquals_BOOL
VAR_IN_OUT CONSTANT
  Expecteds, Actuals : ARRAY[*] OF BOOL;
END_VAR
VAR_INPUT
  Message : T_MaxString := '';
END_VAR
__HOST('test.compareArrays', Message, 'BOOL', 0, ADR(Expecteds), ADR(Actuals),
  LOWER_BOUND(Expecteds, 1), UPPER_BOUND(Expecteds, 1), LOWER_BOUND(Actuals, 1), UPPER_BOUND(Actuals, 1));
END_METHOD

METHOD AssertArrayEquals_BYTE
VAR_IN_OUT CONSTANT
  Expecteds, Actuals : ARRAY[*] OF BYTE;
END_VAR
VAR_INPUT
  Message : T_MaxString := '';
END_VAR
__HOST('test.compareArrays', Message, 'BYTE', 0, ADR(Expecteds), ADR(Actuals),
  LOWER_BOUND(Expecteds, 1), UPPER_BOUND(Expecteds, 1), LOWER_BOUND(Actuals, 1), UPPER_BOUND(Actuals, 1));
END_METHOD

METHOD AssertArrayEquals_WORD
VAR_IN_OUT CONSTANT
  Expecteds, Actuals : ARRAY[*] OF WORD;
END_VAR
VAR_INPUT
  Message : T_MaxString := '';
END_VAR
__HOST('test.compareArrays', Message, 'WORD', 0, ADR(Expecteds), ADR(Actuals),
  LOWER_BOUND(Expecteds, 1), UPPER_BOUND(Expecteds, 1), LOWER_BOUND(Actuals, 1), UPPER_BOUND(Actuals, 1));
END_METHOD

METHOD AssertArrayEquals_DWORD
VAR_IN_OUT CONSTANT
  Expecteds, Actuals : ARRAY[*] OF DWORD;
END_VAR
VAR_INPUT
  Message : T_MaxString := '';
END_VAR
__HOST('test.compareArrays', Message, 'DWORD', 0, ADR(Expecteds), ADR(Actuals),
  LOWER_BOUND(Expecteds, 1), UPPER_BOUND(Expecteds, 1), LOWER_BOUND(Actuals, 1), UPPER_BOUND(Actuals, 1));
END_METHOD

METHOD AssertArrayEquals_LWORD
VAR_IN_OUT CONSTANT
  Expecteds, Actuals : ARRAY[*] OF LWORD;
END_VAR
VAR_INPUT
  Message : T_MaxString := '';
END_VAR
__HOST('test.compareArrays', Message, 'LWORD', 0, ADR(Expecteds), ADR(Actuals),
  LOWER_BOUND(Expecteds, 1), UPPER_BOUND(Expecteds, 1), LOWER_BOUND(Actuals, 1), UPPER_BOUND(Actuals, 1));
END_METHOD

METHOD AssertArrayEquals_SINT
VAR_IN_OUT CONSTANT
  Expecteds, Actuals : ARRAY[*] OF SINT;
END_VAR
VAR_INPUT
  Message : T_MaxString := '';
END_VAR
__HOST('test.compareArrays', Message, 'SINT', 0, ADR(Expecteds), ADR(Actuals),
  LOWER_BOUND(Expecteds, 1), UPPER_BOUND(Expecteds, 1), LOWER_BOUND(Actuals, 1), UPPER_BOUND(Actuals, 1));
END_METHOD

METHOD AssertArrayEquals_INT
VAR_IN_OUT CONSTANT
  Expecteds, Actuals : ARRAY[*] OF INT;
END_VAR
VAR_INPUT
  Message : T_MaxString := '';
END_VAR
__HOST('test.compareArrays', Message, 'INT', 0, ADR(Expecteds), ADR(Actuals),
  LOWER_BOUND(Expecteds, 1), UPPER_BOUND(Expecteds, 1), LOWER_BOUND(Actuals, 1), UPPER_BOUND(Actuals, 1));
END_METHOD

METHOD AssertArrayEquals_DINT
VAR_IN_OUT CONSTANT
  Expecteds, Actuals : ARRAY[*] OF DINT;
END_VAR
VAR_INPUT
  Message : T_MaxString := '';
END_VAR
__HOST('test.compareArrays', Message, 'DINT', 0, ADR(Expecteds), ADR(Actuals),
  LOWER_BOUND(Expecteds, 1), UPPER_BOUND(Expecteds, 1), LOWER_BOUND(Actuals, 1), UPPER_BOUND(Actuals, 1));
END_METHOD

METHOD AssertArrayEquals_LINT
VAR_IN_OUT CONSTANT
  Expecteds, Actuals : ARRAY[*] OF LINT;
END_VAR
VAR_INPUT
  Message : T_MaxString := '';
END_VAR
__HOST('test.compareArrays', Message, 'LINT', 0, ADR(Expecteds), ADR(Actuals),
  LOWER_BOUND(Expecteds, 1), UPPER_BOUND(Expecteds, 1), LOWER_BOUND(Actuals, 1), UPPER_BOUND(Actuals, 1));
END_METHOD

METHOD AssertArrayEquals_USINT
VAR_IN_OUT CONSTANT
  Expecteds, Actuals : ARRAY[*] OF USINT;
END_VAR
VAR_INPUT
  Message : T_MaxString := '';
END_VAR
__HOST('test.compareArrays', Message, 'USINT', 0, ADR(Expecteds), ADR(Actuals),
  LOWER_BOUND(Expecteds, 1), UPPER_BOUND(Expecteds, 1), LOWER_BOUND(Actuals, 1), UPPER_BOUND(Actuals, 1));
END_METHOD

METHOD AssertArrayEquals_UINT
VAR_IN_OUT CONSTANT
  Expecteds, Actuals : ARRAY[*] OF UINT;
END_VAR
VAR_INPUT
  Message : T_MaxString := '';
END_VAR
__HOST('test.compareArrays', Message, 'UINT', 0, ADR(Expecteds), ADR(Actuals),
  LOWER_BOUND(Expecteds, 1), UPPER_BOUND(Expecteds, 1), LOWER_BOUND(Actuals, 1), UPPER_BOUND(Actuals, 1));
END_METHOD

METHOD AssertArrayEquals_UDINT
VAR_IN_OUT CONSTANT
  Expecteds, Actuals : ARRAY[*] OF UDINT;
END_VAR
VAR_INPUT
  Message : T_MaxString := '';
END_VAR
__HOST('test.compareArrays', Message, 'UDINT', 0, ADR(Expecteds), ADR(Actuals),
  LOWER_BOUND(Expecteds, 1), UPPER_BOUND(Expecteds, 1), LOWER_BOUND(Actuals, 1), UPPER_BOUND(Actuals, 1));
END_METHOD

METHOD AssertArrayEquals_ULINT
VAR_IN_OUT CONSTANT
  Expecteds, Actuals : ARRAY[*] OF ULINT;
END_VAR
VAR_INPUT
  Message : T_MaxString := '';
END_VAR
__HOST('test.compareArrays', Message, 'ULINT', 0, ADR(Expecteds), ADR(Actuals),
  LOWER_BOUND(Expecteds, 1), UPPER_BOUND(Expecteds, 1), LOWER_BOUND(Actuals, 1), UPPER_BOUND(Actuals, 1));
END_METHOD

METHOD AssertArrayEquals_REAL
VAR_IN_OUT CONSTANT
  Expecteds, Actuals : ARRAY[*] OF REAL;
END_VAR
VAR_INPUT
  Delta : REAL;
  Message : T_MaxString := '';
END_VAR
__HOST('test.compareArrays', Message, 'REAL', Delta, ADR(Expecteds), ADR(Actuals),
  LOWER_BOUND(Expecteds, 1), UPPER_BOUND(Expecteds, 1), LOWER_BOUND(Actuals, 1), UPPER_BOUND(Actuals, 1));
END_METHOD

METHOD AssertArrayEquals_LREAL
VAR_IN_OUT CONSTANT
  Expecteds, Actuals : ARRAY[*] OF LREAL;
END_VAR
VAR_INPUT
  Delta : LREAL;
  Message : T_MaxString := '';
END_VAR
__HOST('test.compareArrays', Message, 'LREAL', Delta, ADR(Expecteds), ADR(Actuals),
  LOWER_BOUND(Expecteds, 1), UPPER_BOUND(Expecteds, 1), LOWER_BOUND(Actuals, 1), UPPER_BOUND(Actuals, 1));
END_METHOD

METHOD AssertArray2dEquals_REAL
VAR_IN_OUT CONSTANT
  Expecteds, Actuals : ARRAY[*, *] OF REAL;
END_VAR
VAR_INPUT
  Delta : REAL;
  Message : T_MaxString := '';
END_VAR
__HOST('test.compareArrays', Message, 'REAL', Delta, ADR(Expecteds), ADR(Actuals),
  LOWER_BOUND(Expecteds, 1), UPPER_BOUND(Expecteds, 1), LOWER_BOUND(Actuals, 1), UPPER_BOUND(Actuals, 1),
  LOWER_BOUND(Expecteds, 2), UPPER_BOUND(Expecteds, 2), LOWER_BOUND(Actuals, 2), UPPER_BOUND(Actuals, 2));
END_METHOD

METHOD AssertArray2dEquals_LREAL
VAR_IN_OUT CONSTANT
  Expecteds, Actuals : ARRAY[*, *] OF LREAL;
END_VAR
VAR_INPUT
  Delta : LREAL;
  Message : T_MaxString := '';
END_VAR
__HOST('test.compareArrays', Message, 'LREAL', Delta, ADR(Expecteds), ADR(Actuals),
  LOWER_BOUND(Expecteds, 1), UPPER_BOUND(Expecteds, 1), LOWER_BOUND(Actuals, 1), UPPER_BOUND(Actuals, 1),
  LOWER_BOUND(Expecteds, 2), UPPER_BOUND(Expecteds, 2), LOWER_BOUND(Actuals, 2), UPPER_BOUND(Actuals, 2));
END_METHOD

METHOD AssertArray3dEquals_REAL
VAR_IN_OUT CONSTANT
  Expecteds, Actuals : ARRAY[*, *, *] OF REAL;
END_VAR
VAR_INPUT
  Delta : REAL;
  Message : T_MaxString := '';
END_VAR
__HOST('test.compareArrays', Message, 'REAL', Delta, ADR(Expecteds), ADR(Actuals),
  LOWER_BOUND(Expecteds, 1), UPPER_BOUND(Expecteds, 1), LOWER_BOUND(Actuals, 1), UPPER_BOUND(Actuals, 1),
  LOWER_BOUND(Expecteds, 2), UPPER_BOUND(Expecteds, 2), LOWER_BOUND(Actuals, 2), UPPER_BOUND(Actuals, 2),
  LOWER_BOUND(Expecteds, 3), UPPER_BOUND(Expecteds, 3), LOWER_BOUND(Actuals, 3), UPPER_BOUND(Actuals, 3));
END_METHOD

METHOD AssertArray3dEquals_LREAL
VAR_IN_OUT CONSTANT
  Expecteds, Actuals : ARRAY[*, *, *] OF LREAL;
END_VAR
VAR_INPUT
  Delta : LREAL;
  Message : T_MaxString := '';
END_VAR
__HOST('test.compareArrays', Message, 'LREAL', Delta, ADR(Expecteds), ADR(Actuals),
  LOWER_BOUND(Expecteds, 1), UPPER_BOUND(Expecteds, 1), LOWER_BOUND(Actuals, 1), UPPER_BOUND(Actuals, 1),
  LOWER_BOUND(Expecteds, 2), UPPER_BOUND(Expecteds, 2), LOWER_BOUND(Actuals, 2), UPPER_BOUND(Actuals, 2),
  LOWER_BOUND(Expecteds, 3), UPPER_BOUND(Expecteds, 3), LOWER_BOUND(Actuals, 3), UPPER_BOUND(Actuals, 3));
END_METHOD
END_FUNCTION_BLOCK
