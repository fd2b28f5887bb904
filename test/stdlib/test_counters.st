FUNCTION_BLOCK Counters EXTENDS FB_TestSuite

METHOD Up
VAR
  counter : CTU;
  i : DINT;
END_VAR
TEST('CTU counts edges past PV, up to the end of its type');
counter(CU := TRUE, PV := 2);
counter(CU := TRUE);
AssertEquals_INT(1, counter.CV, 'a level is no edge');
AssertFalse(counter.Q);
FOR i := 1 TO 40_000 DO
  counter(CU := FALSE);
  counter(CU := TRUE);
END_FOR
AssertEquals_INT(32_767, counter.CV);
AssertTrue(counter.Q);
counter(RESET := TRUE);
counter(R := FALSE);
AssertEquals_INT(0, counter.CV, 'CU was TRUE all along');
TEST_FINISHED();
END_METHOD

METHOD Down
VAR
  counter : CTD_ULINT;
  i : DINT;
END_VAR
TEST('CTD stops at 0');
counter(LOAD := TRUE, PV := 5_000_000_000);
counter(LD := FALSE, CD := TRUE);
AssertEquals_ULINT(4_999_999_999, counter.CV);
counter(LD := TRUE, PV := 2);
FOR i := 1 TO 8 DO
  counter(LD := FALSE, CD := i MOD 2 = 0);
END_FOR
AssertEquals_ULINT(0, counter.CV);
AssertTrue(counter.Q);
TEST_FINISHED();
END_METHOD

METHOD UpAndDown
VAR
  counter : CTUD_DINT;
END_VAR
TEST('CTUD cancels two edges at once, and R wins');
counter(LD := TRUE, PV := 3);
counter(LD := FALSE, CU := TRUE, CD := TRUE);
AssertEquals_DINT(3, counter.CV);
AssertTrue(counter.QU);
counter(CD := FALSE);
counter(CD := TRUE);
AssertEquals_DINT(2, counter.CV);
counter(R := TRUE, LD := TRUE);
AssertTrue(counter.QD AND NOT counter.QU);
TEST_FINISHED();
END_METHOD

Up();
Down();
UpAndDown();
END_FUNCTION_BLOCK

FUNCTION_BLOCK EdgesAndLatches EXTENDS FB_TestSuite
VAR
  rise : R_TRIG;
  fall : F_TRIG;
  setFirst : SR;
  resetFirst : RS;
  signal : BYTE := 2#0100_1100;
  rises, falls : BYTE;
  i : INT;
END_VAR

TEST('each edge is seen for one call');
FOR i := 0 TO 7 DO
  rise(CLK := SHR(signal, i) MOD 2 = 1);
  fall(CLK := rise.CLK);
  rises := rises OR SHL(BOOL_TO_BYTE(rise.Q), i);
  falls := falls OR SHL(BOOL_TO_BYTE(fall.Q), i);
END_FOR
AssertEquals_BYTE(2#0100_0100, rises);
AssertEquals_BYTE(2#1001_0000, falls);
TEST_FINISHED();

TEST('SR prefers set and RS reset, under both spellings');
setFirst(S1 := TRUE, R := TRUE);
resetFirst(S := TRUE, R1 := TRUE);
AssertTrue(setFirst.Q1 AND NOT resetFirst.Q1, 'both inputs');
setFirst(SET1 := FALSE);
resetFirst(RESET1 := FALSE);
AssertTrue(resetFirst.Q1 AND NOT setFirst.Q1, 'one input');
setFirst(RESET := FALSE);
resetFirst(SET := FALSE);
AssertTrue(resetFirst.Q1 AND NOT setFirst.Q1, 'no input');
TEST_FINISHED();
END_FUNCTION_BLOCK
