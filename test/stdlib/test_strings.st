FUNCTION_BLOCK Strings EXTENDS FB_TestSuite
VAR
  first : STRING := 'spark ';
  second : STRING := 'gap';
  short : STRING(7);
  netId : T_AmsNetIdArr := [10, 0, 0, 255, 1, 1];
END_VAR

TEST('letters and spaces');
AssertEquals_STRING('ÄRGER 1ß÷Œ', F_ToUCase('ärGer 1ß÷œ'));
AssertEquals_STRING('ärger [×ÿ', F_ToLCase('ÄRgER [×Ÿ'));
AssertEquals_STRING('a b ', F_LTrim('  a b '));
AssertEquals_STRING('  a b', F_RTrim('  a b '));
AssertEquals_STRING('', F_RTrim('  '));
AssertEquals_STRING('A', F_ToCHR(65));
AssertEquals_BYTE(16#80, F_ToASC('€1'));
TEST_FINISHED();

TEST('strings by address');
AssertEquals_UDINT(6, LEN2(ADR(first)));
AssertFalse(CONCAT2(ADR(first), ADR(second), ADR(short), SIZEOF(short)));
AssertEquals_STRING('spark g', short);
AssertTrue(CONCAT2(ADR(first), ADR(second), ADR(first), SIZEOF(first)));
AssertEquals_UDINT(7, FIND2(ADR(first), ADR(second)));
AssertEquals_UDINT(0, FIND2(ADR(second), ADR(first)));
TEST_FINISHED();

TEST('numbers as text');
AssertEquals_STRING('00ff', WORD_TO_HEXSTR(255, 4, TRUE));
AssertEquals_STRING('101', BYTE_TO_BINSTR(5, 1));
AssertEquals_STRING('', DWORD_TO_DECSTR(0, 0));
AssertEquals_STRING('18446744073709551615', LWORD_TO_DECSTR(16#FFFF_FFFF_FFFF_FFFF, 1));
AssertEquals_STRING('-0.13', LREAL_TO_FMTSTR(-0.125, 2, TRUE));
AssertEquals_STRING('9.99', LREAL_TO_FMTSTR(9.999, 2, FALSE));
AssertEquals_STRING('0.29', LREAL_TO_FMTSTR(0.29, 2, FALSE));
AssertEquals_STRING('10.00', LREAL_TO_FMTSTR(9.999, 2, TRUE));
AssertEquals_STRING('100000000000000000000', LREAL_TO_FMTSTR(1E20, 0, TRUE));
AssertEquals_STRING('10.0.0.255.1.1', F_CreateAmsNetId(netId));
TEST_FINISHED();
END_FUNCTION_BLOCK

// The expected texts are what C's printf gives, but for the three digits of an exponent.
FUNCTION_BLOCK Formatting EXTENDS FB_TestSuite
VAR
  formatter : FB_FormatString;
  negative : INT := -42;
  least : LINT := -9_223_372_036_854_775_808;
  mask : BYTE := 16#AB;
  volts : REAL := 2.5;
  volume : LREAL := -12345.678;
  name : STRING := 'orbit';
END_VAR

METHOD Check
VAR_INPUT
  expected, format : T_MaxString;
  argument : T_Arg;
END_VAR
formatter(sFormat := format, arg1 := argument, arg2 := argument, arg3 := argument);
AssertFalse(formatter.bError, format);
AssertEquals_STRING(expected, formatter.sOut, format);
END_METHOD

TEST('integers');
Check('-42|  -42|-0042', '%d|%5i|%05d', F_INT(negative));
Check('-42  |65494|100%', '%-5d|%u|100%%', F_INT(negative));
Check('-9223372036854775808', '%d', F_LINT(least));
Check('0xab 00AB 10101011', '%#x %.4X %b', F_BYTE(mask));
Check('+171 253', '%+d %o', F_BYTE(mask));
TEST_FINISHED();

TEST('reals and strings');
Check('2.500000|  2.50', '%f|%6.2f', F_REAL(volts));
Check('-12345.7 -1.235e+004 -1E+004', '%.1f %.3e %.0E', F_LREAL(volume));
Check('orbit|  orb|orbit  ', '%s|%5.3s|%-7s', F_STRING(name));
TEST_FINISHED();

TEST('a format that does not fit its arguments is an error');
formatter(sFormat := '%d', arg1 := F_STRING(name));
AssertTrue(formatter.bError, 'wrong type');
formatter(sFormat := '%s %');
AssertTrue(formatter.bError, 'no type letter');
formatter(sFormat := '%200s%200s', arg2 := F_STRING(name));
AssertTrue(formatter.bError, 'too long');
TEST_FINISHED();
END_FUNCTION_BLOCK
