// What Sinker adds to TcUnit: tests on the simulated machine.

// Starts the job at its first call in a test, and is TRUE once the job has ended. The path counts
// from the test's own file, and '' is the job of sinker.toml. Tests take turns on the machine.
FUNCTION TEST_JOB : BOOL
VAR_INPUT
  Path : T_MaxString := '';
END_VAR

TEST_JOB := __HOST('test.job', Path) > 0;
END_FUNCTION

// The set-point of 'X', 'Y', 'Z', 'A', 'B' or 'C', in mm or degrees.
FUNCTION TEST_AXIS : LREAL
VAR_INPUT
  Name : STRING;
END_VAR

TEST_AXIS := __HOST('test.axis', Name);
END_FUNCTION

// The current test passes only if it ends in the fault with this code.
FUNCTION TEST_EXPECT_FAULT
VAR_INPUT
  Code : STRING;
END_VAR

__HOST('test.expectFault', Code);
END_FUNCTION

// How much machine time the current test may take, in place of --timeout.
FUNCTION TEST_TIMEOUT
VAR_INPUT
  Duration : TIME;
END_VAR

__HOST('test.timeout', Duration);
END_FUNCTION
