FUNCTION_BLOCK Memory EXTENDS FB_TestSuite
VAR
  bytes : ARRAY[1..5] OF BYTE := [1, 2, 3, 4, 5];
  moved : ARRAY[1..5] OF BYTE := [1, 1, 2, 3, 9];
  flag : BOOL;
  section : FB_IecCriticalSection;
END_VAR

TEST('copy, fill and compare');
AssertEquals_UDINT(3, MEMMOVE(ADR(bytes[2]), ADR(bytes[1]), 3));
AssertEquals_DINT(-1, MEMCMP(ADR(bytes), ADR(moved), 5));
AssertEquals_UDINT(1, MEMSET(ADR(bytes[5]), 9, 1));
AssertArrayEquals_BYTE(moved, bytes);
AssertEquals_DINT(0, MEMCMP(ADR(bytes), ADR(moved), 5));
AssertEquals_UDINT(0, MEMCPY(0, ADR(bytes), 5), 'to nowhere');
AssertEquals_DINT(16#FF, MEMCMP(0, ADR(bytes), 5));
TEST_FINISHED();

TEST('bits and byte order');
AssertEquals_DWORD(16#8000_0001, SETBIT32(1, 31));
AssertEquals_DWORD(16#FE, CLEARBIT32(16#FF, 32));
AssertEquals_DWORD(4, CSETBIT32(0, 2, TRUE));
AssertTrue(GETBIT32(16#8000_0000, -1));
AssertEquals_WORD(16#3412, HOST_TO_BE16(16#1234));
AssertEquals_DWORD(16#7856_3412, BE32_TO_HOST(16#1234_5678));
AssertEquals_LWORD(16#0807_0605_0403_0201, HOST_TO_BE64(16#0102_0304_0506_0708));
TEST_FINISHED();

TEST('locks');
AssertTrue(TestAndSet(flag));
AssertFalse(TestAndSet(flag));
AssertTrue(section.Enter() AND_THEN section.Leave());
AssertFalse(section.Leave());
TEST_FINISHED();
END_FUNCTION_BLOCK

FUNCTION_BLOCK Mathematics EXTENDS FB_TestSuite
VAR
  random : DRAND;
  first, sum, zero : LREAL;
  i : DINT;
END_VAR

TEST('whole parts');
AssertEquals_LREAL(-3, FLOOR(-2.8), 0);
AssertEquals_LREAL(-2, CEIL(-2.8), 0);
AssertEquals_LREAL(-1E12, LTRUNC(-1E12 - 0.5), 0);
AssertEquals_LREAL(-0.25, FRAC(-2.25), 0);
TEST_FINISHED();

TEST('modulo');
AssertEquals_LREAL(-40.5, LMOD(-400.5, 360), 0);
AssertEquals_LREAL(319.5, MODABS(-400.5, 360), 0);
AssertEquals_LREAL(0, MODABS(-1E-20, 360), 0);
AssertEquals_DINT(-2, MODTURNS(-400.5, 360));
AssertEquals_DINT(2, MODTURNS(720, 360));
TEST_FINISHED();

TEST('numbers that are not finite');
AssertTrue(LrealIsNaN(SQRT(zero - 1)) AND NOT LrealIsNaN(zero));
AssertTrue(LrealIsFinite(1E308) AND NOT LrealIsFinite(EXP(zero + 1000)));
TEST_FINISHED();

TEST('DRAND is SplitMix64, is uniform, and repeats for a seed');
random();
// The first output of SplitMix64 from 0 is 16#E220A8397B1DCDAF.
AssertEquals_LREAL(ULINT_TO_LREAL(16#E220_A839_7B1D_CDAF) / EXPT(2.0, 64), random.Num, 1E-15);
random(Seed := 7, Num => first);
FOR i := 1 TO 10_000 DO
  random();
  sum := sum + random.Num;
END_FOR
AssertEquals_LREAL(0.5, sum / 10_000, 0.012, 'four standard errors');
random(Seed := 8);
random(Seed := 7);
AssertEquals_LREAL(first, random.Num, 0);
TEST_FINISHED();
END_FUNCTION_BLOCK

FUNCTION_BLOCK Calendar EXTENDS FB_TestSuite
VAR
  parts : TIMESTRUCT;
  halves : GETSYSTEMTIME;
  counter : GETCPUCOUNTER;
  getTime : NT_GetTime;
END_VAR

TEST('dates');
parts := DT_TO_SYSTEMTIME(DT#2024-02-29-23:59:58);
AssertEquals_STRING('2024-02-29-23:59:58.000', SYSTEMTIME_TO_STRING(parts));
AssertEquals_WORD(4, parts.wDayOfWeek, 'a Thursday');
parts.wSecond := 59;
parts.wMilliseconds := 500;
AssertEquals_DATE_AND_TIME(DT#2024-03-01-00:00:00, SYSTEMTIME_TO_DT(parts));
AssertEquals_STRING('2100-12-31', LEFT(SYSTEMTIME_TO_STRING(DT_TO_SYSTEMTIME(DT#2100-12-31-12:00:00)), 10));
AssertEquals_ULINT(116_444_736_000_000_000, DT_TO_FILETIME64(DT#1970-01-01-00:00:00));
AssertEquals_WORD(7, F_GetDayOfWeek(DT#2023-12-31-10:00:00), 'a Sunday');
AssertEquals_INT(0, DAY_OF_WEEK(D#2023-12-31));
AssertTrue(F_YearIsLeapYear(2000) AND NOT F_YearIsLeapYear(2100));
TEST_FINISHED();

TEST('the parts of a time carry over');
AssertEquals_TIME_OF_DAY(TOD#11:30:00, CONCAT_TOD(12, -30, 0, 0));
AssertEquals_TIME_OF_DAY(TOD#23:00:00, CONCAT_TOD(-1, 0, 0, 0));
AssertEquals_TIME_OF_DAY(TOD#01:30:01.5, CONCAT_TOD(48, 90, 0, 1500));
AssertEquals_DATE_AND_TIME(DT#2024-03-01-00:00:00, CONCAT_DT(2024, 2, 29, 24, 0, 0));
AssertEquals_DATE_AND_TIME(DT#2023-12-31-23:30:00, CONCAT_DT(2024, 1, 1, 0, -30, 0));
AssertEquals_DATE_AND_TIME(DT#2105-12-31-23:59:59, CONCAT_DT(2105, 12, 31, 23, 59, 59, 999));
TEST_FINISHED();

TEST('the clock starts in 2000 and follows the scans');
IF TIME() = T#25ms THEN
  AssertEquals_ULINT(125_911_584_000_250_000, F_GetSystemTime());
  AssertEquals_ULINT(25_000_000, F_GetActualDcTime64());
  halves();
  AssertEquals_ULINT(F_GetTaskTime(), SHL(UDINT_TO_ULINT(halves.timeHiDW), 32) + halves.timeLoDW);
  counter();
  AssertEquals_UDINT(250_000, counter.cpuCntLoDW);
  getTime(START := TRUE);
  AssertEquals_STRING('2000-01-01-00:00:00.025', SYSTEMTIME_TO_STRING(getTime.TIMESTR));
  TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK
