// Tc2_Utilities: numbers as text. iPrecision is the least number of digits; with 0 the value 0
// gives no digit at all.

FUNCTION BYTE_TO_BINSTR : T_MaxString
VAR_INPUT
  in : BYTE;
  iPrecision : INT;
END_VAR

BYTE_TO_BINSTR := __Format.Digits(in, 2, iPrecision, FALSE);
END_FUNCTION

FUNCTION BYTE_TO_DECSTR : T_MaxString
VAR_INPUT
  in : BYTE;
  iPrecision : INT;
END_VAR

BYTE_TO_DECSTR := __Format.Digits(in, 10, iPrecision, FALSE);
END_FUNCTION

FUNCTION BYTE_TO_HEXSTR : T_MaxString
VAR_INPUT
  in : BYTE;
  iPrecision : INT;
  bLoCase : BOOL;
END_VAR

BYTE_TO_HEXSTR := __Format.Digits(in, 16, iPrecision, bLoCase);
END_FUNCTION

FUNCTION WORD_TO_BINSTR : T_MaxString
VAR_INPUT
  in : WORD;
  iPrecision : INT;
END_VAR

WORD_TO_BINSTR := __Format.Digits(in, 2, iPrecision, FALSE);
END_FUNCTION

FUNCTION WORD_TO_DECSTR : T_MaxString
VAR_INPUT
  in : WORD;
  iPrecision : INT;
END_VAR

WORD_TO_DECSTR := __Format.Digits(in, 10, iPrecision, FALSE);
END_FUNCTION

FUNCTION WORD_TO_HEXSTR : T_MaxString
VAR_INPUT
  in : WORD;
  iPrecision : INT;
  bLoCase : BOOL;
END_VAR

WORD_TO_HEXSTR := __Format.Digits(in, 16, iPrecision, bLoCase);
END_FUNCTION

FUNCTION DWORD_TO_BINSTR : T_MaxString
VAR_INPUT
  in : DWORD;
  iPrecision : INT;
END_VAR

DWORD_TO_BINSTR := __Format.Digits(in, 2, iPrecision, FALSE);
END_FUNCTION

FUNCTION DWORD_TO_DECSTR : T_MaxString
VAR_INPUT
  in : DWORD;
  iPrecision : INT;
END_VAR

DWORD_TO_DECSTR := __Format.Digits(in, 10, iPrecision, FALSE);
END_FUNCTION

FUNCTION DWORD_TO_HEXSTR : T_MaxString
VAR_INPUT
  in : DWORD;
  iPrecision : INT;
  bLoCase : BOOL;
END_VAR

DWORD_TO_HEXSTR := __Format.Digits(in, 16, iPrecision, bLoCase);
END_FUNCTION

FUNCTION LWORD_TO_BINSTR : T_MaxString
VAR_INPUT
  in : LWORD;
  iPrecision : INT;
END_VAR

LWORD_TO_BINSTR := __Format.Digits(in, 2, iPrecision, FALSE);
END_FUNCTION

FUNCTION LWORD_TO_DECSTR : T_MaxString
VAR_INPUT
  in : LWORD;
  iPrecision : INT;
END_VAR

LWORD_TO_DECSTR := __Format.Digits(in, 10, iPrecision, FALSE);
END_FUNCTION

FUNCTION LWORD_TO_HEXSTR : T_MaxString
VAR_INPUT
  in : LWORD;
  iPrecision : INT;
  bLoCase : BOOL;
END_VAR

LWORD_TO_HEXSTR := __Format.Digits(in, 16, iPrecision, bLoCase);
END_FUNCTION

// The value with iPrecision decimals, rounded or else cut. '#INF', '-#INF' or '#QNAN' if it is
// no finite number, and '#OVF' if it does not fit the result.
FUNCTION LREAL_TO_FMTSTR : STRING(510)
VAR_INPUT
  in : LREAL;
  iPrecision : INT;
  bRound : BOOL;
END_VAR

LREAL_TO_FMTSTR := CONCAT(SEL(in < 0, '', '-'), __Format.Fixed(ABS(in), iPrecision, bRound));
END_FUNCTION
