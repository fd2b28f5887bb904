// Each test runs over many scans of 1 ms. `ms` counts them from 0, so it is also the time.
FUNCTION_BLOCK Timers EXTENDS FB_TestSuite
VAR
  ms : DINT;
END_VAR

METHOD OnDelay
VAR_INST
  timer : TON;
END_VAR
TEST('TON rises after PT and starts afresh after a gap');
timer(IN := (ms >= 2 AND ms < 5) OR (ms >= 6 AND ms < 20), PT := T#10ms);
AssertEquals_BOOL(ms >= 16 AND ms < 20, timer.Q, 'Q');
CASE ms OF
  4: AssertEquals_TIME(T#2ms, timer.ET, 'while timing');
  5, 6, 20: AssertEquals_TIME(T#0ms, timer.ET, 'at rest or just started');
  16, 19: AssertEquals_TIME(T#10ms, timer.ET, 'held at PT');
  21: TEST_FINISHED();
END_CASE
END_METHOD

METHOD OffDelay
VAR_INST
  timer : TOF;
END_VAR
TEST('TOF falls PT after the last fall of IN');
timer(IN := ms = 2 OR ms = 6, PT := T#5ms);
AssertEquals_BOOL(ms >= 2 AND ms < 12, timer.Q, 'Q');
CASE ms OF
  0, 6: AssertEquals_TIME(T#0ms, timer.ET);
  10: AssertEquals_TIME(T#3ms, timer.ET);
  15: AssertEquals_TIME(T#5ms, timer.ET);
  16: TEST_FINISHED();
END_CASE
END_METHOD

METHOD Pulse
VAR_INST
  timer : TP;
END_VAR
TEST('TP ignores edges during its pulse');
timer(IN := ms = 1 OR ms = 3 OR (ms >= 10 AND ms < 20), PT := T#4ms);
AssertEquals_BOOL((ms >= 1 AND ms < 5) OR (ms >= 10 AND ms < 14), timer.Q, 'Q');
CASE ms OF
  4: AssertEquals_TIME(T#3ms, timer.ET);
  6, 20: AssertEquals_TIME(T#0ms, timer.ET);
  19: AssertEquals_TIME(T#4ms, timer.ET, 'held while IN is TRUE');
  21: TEST_FINISHED();
END_CASE
END_METHOD

METHOD LongTimers
VAR_INST
  onDelay : LTON;
  offDelay : TOF_LTIME;
  pulse : LTP;
END_VAR
TEST('the long timers count nanoseconds');
onDelay(IN := TRUE, PT := LTIME#2ms1ns);
offDelay(IN := ms = 0, PT := LTIME#1500us);
pulse(IN := TRUE, PT := LTIME#2ms);
AssertEquals_BOOL(ms >= 3, onDelay.Q, 'LTON');
AssertEquals_BOOL(ms < 3, offDelay.Q, 'LTOF');
AssertEquals_BOOL(ms < 2, pulse.Q, 'LTP');
IF ms = 5 THEN
  AssertEquals_LTIME(LTIME#2ms1ns, onDelay.ET);
  TEST_FINISHED();
END_IF
END_METHOD

METHOD NoDelay
VAR
  timer : TON;
END_VAR
TEST('TON with no delay follows IN at once');
timer(IN := TRUE, PT := T#0s);
AssertTrue(timer.Q);
TEST_FINISHED();
END_METHOD

OnDelay();
OffDelay();
Pulse();
LongTimers();
NoDelay();
ms := ms + 1;
END_FUNCTION_BLOCK
