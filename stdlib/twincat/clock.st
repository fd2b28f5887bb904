// Tc2_System, Tc2_Utilities and Tc2_EtherCAT: the clock. All of it follows the PLC's clock, which is
// latched for each scan, and all of it is UTC. In virtual time the PLC starts on 1 January 2000.

TYPE
  T_FILETIME64 : ULINT; // 100 ns since 1601
  T_DCTIME64 : ULINT; // ns since 2000
END_TYPE

NAMESPACE __Clock
VAR_GLOBAL CONSTANT
  TICKS_PER_SECOND : ULINT := 10_000_000;
  SECONDS_1601_TO_1970 : ULINT := 11_644_473_600;
  SECONDS_1970_TO_2000 : ULINT := 946_684_800;
END_VAR
END_NAMESPACE

FUNCTION F_GetSystemTime : T_FILETIME64
VAR_STAT
  atStart : T_FILETIME64;
END_VAR
VAR
  seconds : LREAL;
END_VAR

IF atStart = 0 THEN
  seconds := MAX(__HOST('clock.epoch'), ULINT_TO_LREAL(__Clock.SECONDS_1970_TO_2000));
  atStart := __Clock.SECONDS_1601_TO_1970 * __Clock.TICKS_PER_SECOND + LREAL_TO_ULINT(seconds * 1E7);
END_IF
F_GetSystemTime := atStart + LTIME_TO_ULINT(LTIME()) / 100;
END_FUNCTION

FUNCTION F_GetTaskTime : T_FILETIME64
F_GetTaskTime := F_GetSystemTime();
END_FUNCTION

FUNCTION F_GetActualDcTime64 : T_DCTIME64
VAR CONSTANT
  SECONDS_1601_TO_2000 : ULINT := __Clock.SECONDS_1601_TO_1970 + __Clock.SECONDS_1970_TO_2000;
END_VAR

F_GetActualDcTime64 := (F_GetSystemTime() - SECONDS_1601_TO_2000 * __Clock.TICKS_PER_SECOND) * 100;
END_FUNCTION

// F_GetSystemTime in two halves.
FUNCTION_BLOCK GETSYSTEMTIME
VAR_OUTPUT
  timeLoDW, timeHiDW : UDINT;
END_VAR

timeLoDW := ULINT_TO_UDINT(F_GetSystemTime());
timeHiDW := ULINT_TO_UDINT(SHR(F_GetSystemTime(), 32));
END_FUNCTION_BLOCK

TYPE GETTASKTIME : GETSYSTEMTIME; END_TYPE

// 100 ns since the PLC started, in two halves. It stands still within a scan.
FUNCTION_BLOCK GETCPUCOUNTER
VAR_OUTPUT
  cpuCntLoDW, cpuCntHiDW : UDINT;
END_VAR

cpuCntLoDW := ULINT_TO_UDINT(LTIME_TO_ULINT(LTIME()) / 100);
cpuCntHiDW := ULINT_TO_UDINT(SHR(LTIME_TO_ULINT(LTIME()) / 100, 32));
END_FUNCTION_BLOCK

// 100 ns since the scan began, which on a latched clock is always 0.
FUNCTION_BLOCK GETCPUACCOUNT
VAR_OUTPUT
  cpuAccountDW : UDINT;
END_VAR
END_FUNCTION_BLOCK

// Reads the time at each rising edge of START. It is done at once, and knows no other computer:
// a NETID gives the ADS error 7, "target machine not found".
FUNCTION_BLOCK NT_GetTime
VAR_INPUT
  NETID : T_AmsNetID;
  START : BOOL;
  TMOUT : TIME := DEFAULT_ADS_TIMEOUT;
END_VAR
VAR_OUTPUT
  BUSY, ERR : BOOL;
  ERRID : UDINT;
  TIMESTR : TIMESTRUCT;
END_VAR
VAR
  started : R_TRIG;
END_VAR

started(CLK := START);
IF started.Q THEN
  ERR := NETID <> '';
  ERRID := SEL(ERR, 0, 7);
  IF NOT ERR THEN
    TIMESTR := FILETIME64_TO_SYSTEMTIME(F_GetSystemTime());
  END_IF
END_IF
END_FUNCTION_BLOCK
