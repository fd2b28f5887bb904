// The test framework, with the names of TcUnit. `sinker test` keeps the books: each __HOST call
// here is answered in runtime/testing/services.ts.

// A suite extends this block and calls its tests from its body.
FUNCTION_BLOCK FB_TestSuite EXTENDS __ArrayAssertions
VAR
  __suite : BOOL; // Marks the instances in the symbol table.
END_VAR

METHOD AreAllTestsFinished : BOOL
AreAllTestsFinished := __HOST('test.allFinished') > 0;
END_METHOD
END_FUNCTION_BLOCK

// Calls the suite whose turn it is, once. The runner's own program passes TRUE.
FUNCTION __RUN_SUITE
VAR_INPUT
  byRunner : BOOL;
END_VAR
VAR
  answer : LREAL; // The suite's address, -1 for none in this scan, or 0 outside `sinker test`
  suite : POINTER TO FB_TestSuite;
END_VAR
VAR_STAT
  explained : BOOL;
END_VAR

answer := __HOST('test.beginPass', byRunner);
IF answer > 0 THEN
  suite := LREAL_TO_DWORD(answer);
  suite^();
  __HOST('test.endPass');
ELSIF answer >= 0 AND NOT explained THEN
  explained := TRUE;
  __LOG('Test suites run under "sinker test" only.');
END_IF
END_FUNCTION

// Suites always run one after another, each from a fresh state, so these two are the same.
FUNCTION RUN
__RUN_SUITE(FALSE);
END_FUNCTION

FUNCTION RUN_IN_SEQUENCE
__RUN_SUITE(FALSE);
END_FUNCTION

// Names the test that the following assertions belong to. Call it in every scan.
FUNCTION TEST
VAR_INPUT
  TestName : T_MaxString;
END_VAR

__HOST('test.begin', TestName);
END_FUNCTION

// Like TEST, but TRUE only from when the ordered tests before it have finished until it has.
FUNCTION TEST_ORDERED : BOOL
VAR_INPUT
  TestName : T_MaxString;
END_VAR

TEST_ORDERED := __HOST('test.beginOrdered', TestName) > 0;
END_FUNCTION

// Ends the current test. Its later assertions do not count.
FUNCTION TEST_FINISHED : BOOL
TEST_FINISHED := __HOST('test.finish') > 0;
END_FUNCTION

FUNCTION TEST_FINISHED_NAMED
VAR_INPUT
  TestName : T_MaxString;
END_VAR

__HOST('test.finishNamed', TestName);
END_FUNCTION

FUNCTION IS_TEST_FINISHED : BOOL
VAR_INPUT
  TestName : T_MaxString;
END_VAR

IS_TEST_FINISHED := __HOST('test.isFinished', TestName) > 0;
END_FUNCTION

FUNCTION TCUNIT_ADSLOGSTR
VAR_INPUT
  msgCtrlMask : DWORD;
  msgFmtStr, strArg : T_MaxString;
END_VAR

ADSLOGSTR(msgCtrlMask, msgFmtStr, strArg);
END_FUNCTION

// The runner wraps the statements of each test in IF __TEST_ENTER(n) THEN ... END_IF, so that it
// can leave out a test that has faulted or is not wanted.
FUNCTION __TEST_ENTER : BOOL
VAR_INPUT
  guard : DINT;
END_VAR

__TEST_ENTER := __HOST('test.enter', guard) > 0;
END_FUNCTION

FUNCTION __TEST_LEAVE
__HOST('test.leave');
END_FUNCTION
