// The digits of numbers, for FB_FormatString and the conversions to text.
NAMESPACE __Format

FUNCTION Repeated : T_MaxString
VAR_INPUT
  character : STRING(1);
  count : DINT;
END_VAR
VAR
  i : DINT;
END_VAR

FOR i := 1 TO MIN(count, 255) DO
  Repeated := CONCAT(Repeated, character);
END_FOR
END_FUNCTION

FUNCTION Digits : T_MaxString
VAR_INPUT
  value, base : ULINT;
  atLeast : DINT;
  lowerCase : BOOL;
END_VAR
VAR
  alphabet : STRING(16);
END_VAR

alphabet := SEL(lowerCase, '0123456789ABCDEF', '0123456789abcdef');
WHILE value > 0 DO
  Digits := CONCAT(MID(alphabet, 1, ULINT_TO_INT(value MOD base) + 1), Digits);
  value := value / base;
END_WHILE
Digits := CONCAT(Repeated('0', atLeast - LEN(Digits)), Digits);
END_FUNCTION

// A value that is not negative, with a fixed number of decimals. Halves round up. Decimals after
// the 15th, and digits after the 17th of a huge value, are 0.
FUNCTION Fixed : T_MaxString
VAR_INPUT
  value : LREAL;
  decimals : DINT;
  rounded : BOOL;
END_VAR
VAR
  zeros, computed : DINT;
  whole, fraction, unit : ULINT;
  bias : LREAL;
END_VAR

IF NOT LrealIsFinite(value) THEN
  Fixed := SEL(LrealIsNaN(value), '#INF', '#QNAN');
  RETURN;
END_IF
IF value >= 1E19 THEN
  zeros := TRUNC(LOG(value)) - 16;
  value := value / EXPT(LREAL#10, zeros);
END_IF

computed := LIMIT(0, decimals, 15);
unit := LREAL_TO_ULINT(EXPT(LREAL#10, computed));
whole := LREAL_TO_ULINT(__FLOOR(value));
// 0.29 is stored as 0.28999...98, so even a value that is cut gains half its last binary digit.
bias := SEL(rounded, MIN(value * 1.2E-16 * ULINT_TO_LREAL(unit), 0.5), 0.5);
fraction := LREAL_TO_ULINT(__FLOOR(FRAC(value) * ULINT_TO_LREAL(unit) + bias));
IF fraction >= unit THEN
  whole := whole + 1;
  fraction := 0;
END_IF

Fixed := CONCAT(Digits(whole, 10, 1, FALSE), Repeated('0', zeros));
IF LEN(Fixed) + 1 + decimals > 255 THEN
  Fixed := '#OVF';
ELSIF decimals > 0 THEN
  Fixed := CONCAT(Fixed, '.', Digits(fraction, 10, computed, FALSE));
  Fixed := CONCAT(Fixed, Repeated('0', decimals - computed));
END_IF
END_FUNCTION

// A value that is not negative, as d.ddd, the letter, and an exponent with three digits.
FUNCTION Scientific : T_MaxString
VAR_INPUT
  value : LREAL;
  decimals : DINT;
  letter : STRING(1);
END_VAR
VAR
  exponent : DINT;
END_VAR

IF NOT LrealIsFinite(value) THEN
  Scientific := Fixed(value, 0, FALSE);
  RETURN;
END_IF
IF value > 0 THEN
  exponent := LREAL_TO_DINT(__FLOOR(LOG(value)));
  // In two steps, since 10 to the power of the least exponents is 0 in an LREAL.
  value := value / EXPT(LREAL#10, exponent / 2) / EXPT(LREAL#10, exponent - exponent / 2);
END_IF
Scientific := Fixed(value, decimals, TRUE);
IF LEFT(Scientific, 2) = '10' THEN
  exponent := exponent + 1;
  Scientific := Fixed(1, decimals, TRUE);
END_IF
Scientific := CONCAT(Scientific, letter, SEL(exponent < 0, '+', '-'));
Scientific := CONCAT(Scientific, Digits(DINT_TO_ULINT(ABS(exponent)), 10, 3, FALSE));
END_FUNCTION

END_NAMESPACE
