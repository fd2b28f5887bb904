// Tc2_System and Tc2_Utilities: characters and strings, in Windows-1252.

FUNCTION F_ToCHR : STRING
VAR_INPUT
  c : BYTE;
END_VAR
VAR
  text : POINTER TO BYTE;
END_VAR

text := ADR(F_ToCHR);
text[0] := c;
text[1] := 0;
END_FUNCTION

// The code of the first character, or 0 for an empty string.
FUNCTION F_ToASC : BYTE
VAR_INPUT
  str : STRING;
END_VAR
VAR
  text : POINTER TO BYTE;
END_VAR

text := ADR(str);
F_ToASC := text^;
END_FUNCTION

FUNCTION F_ToUCase : T_MaxString
VAR_INPUT
  in : T_MaxString;
END_VAR
VAR
  c : POINTER TO BYTE;
END_VAR

c := ADR(in);
WHILE c^ <> 0 DO
  CASE c^ OF
    16#61..16#7A, 16#E0..16#F6, 16#F8..16#FE: c^ := c^ - 16#20;
    16#9A, 16#9C, 16#9E: c^ := c^ - 16#10; // s and z with a caron, and the ligature oe
    16#FF: c^ := 16#9F; // y with a diaeresis
  END_CASE
  c := c + 1;
END_WHILE
F_ToUCase := in;
END_FUNCTION

FUNCTION F_ToLCase : T_MaxString
VAR_INPUT
  in : T_MaxString;
END_VAR
VAR
  c : POINTER TO BYTE;
END_VAR

c := ADR(in);
WHILE c^ <> 0 DO
  CASE c^ OF
    16#41..16#5A, 16#C0..16#D6, 16#D8..16#DE: c^ := c^ + 16#20;
    16#8A, 16#8C, 16#8E: c^ := c^ + 16#10;
    16#9F: c^ := 16#FF;
  END_CASE
  c := c + 1;
END_WHILE
F_ToLCase := in;
END_FUNCTION

// Without the spaces at its start.
FUNCTION F_LTrim : T_MaxString
VAR_INPUT
  in : T_MaxString;
END_VAR
VAR
  text : POINTER TO BYTE;
  spaces : INT;
END_VAR

text := ADR(in);
WHILE text[spaces] = 16#20 DO
  spaces := spaces + 1;
END_WHILE
F_LTrim := RIGHT(in, LEN(in) - spaces);
END_FUNCTION

// Without the spaces at its end.
FUNCTION F_RTrim : T_MaxString
VAR_INPUT
  in : T_MaxString;
END_VAR
VAR
  text : POINTER TO BYTE;
  length : DINT;
END_VAR

text := ADR(in);
length := LEN(in);
WHILE length > 0 AND_THEN text[length - 1] = 16#20 DO
  length := length - 1;
END_WHILE
text[length] := 0;
F_RTrim := in;
END_FUNCTION

// The functions that end in 2 take the addresses of strings of any length.
FUNCTION LEN2 : UDINT
VAR_INPUT
  pSTRING : POINTER TO STRING;
END_VAR
VAR
  text : POINTER TO BYTE;
END_VAR

text := pSTRING;
WHILE text <> 0 AND_THEN text[LEN2] <> 0 DO
  LEN2 := LEN2 + 1;
END_WHILE
END_FUNCTION

// Joins two strings into nDstSize bytes. FALSE if the result had to be cut.
FUNCTION CONCAT2 : BOOL
VAR_INPUT
  pSrcString1, pSrcString2, pDstString : POINTER TO STRING;
  nDstSize : UDINT;
END_VAR
VAR
  result : POINTER TO BYTE;
  first, second : UDINT;
END_VAR

IF pDstString = 0 OR nDstSize = 0 THEN
  RETURN;
END_IF
first := LEN2(pSrcString1);
second := LEN2(pSrcString2);
CONCAT2 := first + second < nDstSize;
first := MIN(first, nDstSize - 1);
second := MIN(second, nDstSize - 1 - first);

// The second string moves first, since it may lie where the result begins.
result := pDstString;
MEMCPY(result + first, pSrcString2, second);
MEMCPY(result, pSrcString1, first);
result[first + second] := 0;
END_FUNCTION

// The position of the first match, from 1, or else 0.
FUNCTION FIND2 : UDINT
VAR_INPUT
  pSrcString, pFindString : POINTER TO STRING;
END_VAR
VAR
  text : POINTER TO BYTE;
  length, wanted, skipped : UDINT;
END_VAR

text := pSrcString;
length := LEN2(pSrcString);
wanted := LEN2(pFindString);
WHILE wanted > 0 AND skipped + wanted <= length DO
  IF MEMCMP(text + skipped, pFindString, wanted) = 0 THEN
    FIND2 := skipped + 1;
    RETURN;
  END_IF
  skipped := skipped + 1;
END_WHILE
END_FUNCTION
