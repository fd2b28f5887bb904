// Tc2_Utilities: formats up to ten arguments, much as printf does.
//
//   %[flags][width][.precision]type     flags: - + 0 # and space
//   d i  signed    u  unsigned    b o x X  in base 2, 8 and 16    f e E  real    s  string    c  character
FUNCTION_BLOCK FB_FormatString
VAR_INPUT
  sFormat : T_MaxString;
  arg1, arg2, arg3, arg4, arg5, arg6, arg7, arg8, arg9, arg10 : T_Arg;
END_VAR
VAR_OUTPUT
  bError : BOOL;
  nErrId : UDINT;
  sOut : T_MaxString;
END_VAR
VAR_TEMP
  field : __Format.Field;
  next : POINTER TO BYTE;
  arguments : ARRAY[1..11] OF T_Arg; // The last one stays empty.
  used : INT;
  piece : T_MaxString;
END_VAR

arguments[1] := arg1;
arguments[2] := arg2;
arguments[3] := arg3;
arguments[4] := arg4;
arguments[5] := arg5;
arguments[6] := arg6;
arguments[7] := arg7;
arguments[8] := arg8;
arguments[9] := arg9;
arguments[10] := arg10;

sOut := '';
nErrId := 0;
next := ADR(sFormat);
WHILE next^ <> 0 AND nErrId = 0 DO
  IF next^ <> F_ToASC('%') THEN
    piece := F_ToCHR(next^);
    next := next + 1;
  ELSIF next[1] = F_ToASC('%') THEN
    piece := '%';
    next := next + 2;
  ELSE
    used := used + 1;
    next := field.Read(next + 1);
    piece := field.Show(arguments[used], error => nErrId);
  END_IF
  IF LEN(sOut) + LEN(piece) > 255 THEN
    nErrId := __Format.TOO_LONG;
  END_IF
  sOut := CONCAT(sOut, piece);
END_WHILE
bError := nErrId <> 0;
END_FUNCTION_BLOCK

NAMESPACE __Format

VAR_GLOBAL CONSTANT
  BAD_TYPE_LETTER : UDINT := 16#50;
  BAD_ARGUMENT : UDINT := 16#60;
  TOO_LONG : UDINT := 16#90;
END_VAR

TYPE Value :
UNION
  bits : ULINT;
  single : REAL;
  double : LREAL;
END_UNION
END_TYPE

// One % field of a format.
FUNCTION_BLOCK Field
VAR
  flags : STRING(8);
  width : DINT;
  precision : DINT; // -1 if none is given
  letter : STRING(1);
  next : POINTER TO BYTE;
END_VAR

// Reads the field from just after its %, and returns where the format goes on.
METHOD Read : POINTER TO BYTE
VAR_INPUT
  start : POINTER TO BYTE;
END_VAR

next := start;
flags := '';
WHILE next^ <> 0 AND FIND('-+0# ', F_ToCHR(next^)) > 0 DO
  flags := CONCAT(flags, F_ToCHR(next^));
  next := next + 1;
END_WHILE
width := ReadNumber();
precision := -1;
IF next^ = F_ToASC('.') THEN
  next := next + 1;
  precision := ReadNumber();
END_IF
letter := F_ToCHR(next^);
Read := next + LEN(letter);
END_METHOD

METHOD PRIVATE ReadNumber : DINT
WHILE next^ >= F_ToASC('0') AND next^ <= F_ToASC('9') DO
  ReadNumber := MIN(ReadNumber * 10 + next^ - F_ToASC('0'), 1000);
  next := next + 1;
END_WHILE
END_METHOD

METHOD Show : T_MaxString
VAR_INPUT
  argument : T_Arg;
END_VAR
VAR_OUTPUT
  error : UDINT;
END_VAR
VAR
  value : Value;
  isReal, isString : BOOL;
END_VAR

isReal := argument.eType = ARGTYPE_REAL OR argument.eType = ARGTYPE_LREAL;
isString := argument.eType = ARGTYPE_STRING;
MEMCPY(ADR(value), argument.pData, MIN(argument.cbLen, 8));

IF letter = '' OR FIND('diuboxXfeEsc', letter) = 0 THEN
  error := BAD_TYPE_LETTER;
ELSIF argument.pData = 0 OR isString <> (letter = 's') OR isReal <> (FIND('feE', letter) > 0) THEN
  error := BAD_ARGUMENT;
ELSIF isString THEN
  MEMCPY(ADR(Show), argument.pData, MIN(argument.cbLen, 255));
  Show := Padded('', SEL(precision < 0, LEFT(Show, DINT_TO_INT(precision)), Show));
ELSIF isReal THEN
  Show := ShowReal(SEL(argument.eType = ARGTYPE_REAL, value.double, REAL_TO_LREAL(value.single)));
ELSE
  Show := ShowInteger(value.bits, argument);
END_IF
END_METHOD

METHOD PRIVATE ShowReal : T_MaxString
VAR_INPUT
  value : LREAL;
END_VAR
VAR
  decimals : DINT;
END_VAR

decimals := SEL(precision < 0, precision, 6);
IF letter = 'f' THEN
  ShowReal := Padded(Sign(value < 0), Fixed(ABS(value), decimals, TRUE));
ELSE
  ShowReal := Padded(Sign(value < 0), Scientific(ABS(value), decimals, letter));
END_IF
END_METHOD

METHOD PRIVATE ShowInteger : T_MaxString
VAR_INPUT
  bits : ULINT;
  argument : T_Arg;
END_VAR
VAR
  base : ULINT := 10;
  signBit : ULINT;
  negative : BOOL;
  prefix : STRING(2);
END_VAR

IF letter = 'c' THEN
  ShowInteger := Padded('', F_ToCHR(ULINT_TO_BYTE(bits)));
  RETURN;
ELSIF letter = 'd' OR letter = 'i' THEN
  signBit := SHL(ULINT#1, argument.cbLen * 8 - 1);
  CASE argument.eType OF
    ARGTYPE_SINT, ARGTYPE_INT, ARGTYPE_DINT, ARGTYPE_LARGE: negative := bits >= signBit;
  END_CASE
  IF negative THEN
    bits := signBit - (bits - signBit);
  END_IF
  prefix := Sign(negative);
ELSIF letter = 'b' THEN
  base := 2;
ELSIF letter = 'o' THEN
  base := 8;
  prefix := SEL(Has('#'), '', '0');
ELSIF letter <> 'u' THEN
  base := 16;
  prefix := SEL(Has('#'), '', CONCAT('0', letter));
END_IF
ShowInteger := Padded(prefix, Digits(bits, base, SEL(precision < 0, precision, 1), letter = 'x'));
END_METHOD

METHOD PRIVATE Has : BOOL
VAR_INPUT
  flag : STRING(1);
END_VAR

Has := FIND(flags, flag) > 0;
END_METHOD

METHOD PRIVATE Sign : STRING(1)
VAR_INPUT
  negative : BOOL;
END_VAR

IF negative THEN
  Sign := '-';
ELSIF Has('+') THEN
  Sign := '+';
ELSIF Has(' ') THEN
  Sign := ' ';
END_IF
END_METHOD

METHOD PRIVATE Padded : T_MaxString
VAR_INPUT
  prefix : STRING(2);
  text : T_MaxString;
END_VAR
VAR
  missing : DINT;
END_VAR

missing := width - LEN(prefix) - LEN(text);
IF Has('-') THEN
  Padded := CONCAT(prefix, text, Repeated(' ', missing));
ELSIF Has('0') THEN
  Padded := CONCAT(prefix, Repeated('0', missing), text);
ELSE
  Padded := CONCAT(Repeated(' ', missing), prefix, text);
END_IF
END_METHOD
END_FUNCTION_BLOCK

END_NAMESPACE
