// Tc2_Utilities: dates in the Gregorian calendar.

TYPE TIMESTRUCT :
STRUCT
  wYear : WORD;
  wMonth : WORD; // 1 for January
  wDayOfWeek : WORD; // 0 for Sunday
  wDay : WORD;
  wHour : WORD;
  wMinute : WORD;
  wSecond : WORD;
  wMilliseconds : WORD;
END_STRUCT
END_TYPE

FUNCTION F_YearIsLeapYear : BOOL
VAR_INPUT
  wYear : WORD;
END_VAR

F_YearIsLeapYear := wYear MOD 4 = 0 AND (wYear MOD 100 <> 0 OR wYear MOD 400 = 0);
END_FUNCTION

// How many days the month has.
FUNCTION F_GetMaxMonthDays : WORD
VAR_INPUT
  wYear, wMonth : WORD;
END_VAR

CASE wMonth OF
  1, 3, 5, 7, 8, 10, 12: F_GetMaxMonthDays := 31;
  4, 6, 9, 11: F_GetMaxMonthDays := 30;
  2: F_GetMaxMonthDays := SEL(F_YearIsLeapYear(wYear), 28, 29);
END_CASE
END_FUNCTION

// 1 for Monday to 7 for Sunday.
FUNCTION F_GetDayOfWeek : WORD
VAR_INPUT
  in : DT;
END_VAR

// 1 January 1970 was a Thursday.
F_GetDayOfWeek := UDINT_TO_WORD((DT_TO_UDINT(in) / 86_400 + 3) MOD 7 + 1);
END_FUNCTION

NAMESPACE __Clock
// From 1 January 1601, which starts a cycle of 400 years, to 1 January of the year.
FUNCTION DaysBefore : ULINT
VAR_INPUT
  year : WORD;
END_VAR
VAR
  years : DINT;
END_VAR

years := year - 1601;
DaysBefore := DINT_TO_ULINT(years * 365 + years / 4 - years / 100 + years / 400);
END_FUNCTION
END_NAMESPACE

FUNCTION FILETIME64_TO_SYSTEMTIME : TIMESTRUCT
VAR_INPUT
  fileTime : T_FILETIME64;
END_VAR
VAR
  seconds, days : ULINT;
  parts : TIMESTRUCT;
END_VAR

seconds := fileTime / __Clock.TICKS_PER_SECOND;
days := seconds / 86_400;
parts.wMilliseconds := ULINT_TO_WORD(fileTime / 10_000 MOD 1000);
parts.wSecond := ULINT_TO_WORD(seconds MOD 60);
parts.wMinute := ULINT_TO_WORD(seconds / 60 MOD 60);
parts.wHour := ULINT_TO_WORD(seconds / 3600 MOD 24);
parts.wDayOfWeek := ULINT_TO_WORD((days + 1) MOD 7); // 1 January 1601 was a Monday.

parts.wYear := ULINT_TO_WORD(1601 + days / 366);
WHILE __Clock.DaysBefore(parts.wYear + 1) <= days DO
  parts.wYear := parts.wYear + 1;
END_WHILE
days := days - __Clock.DaysBefore(parts.wYear);
parts.wMonth := 1;
WHILE days >= F_GetMaxMonthDays(parts.wYear, parts.wMonth) DO
  days := days - F_GetMaxMonthDays(parts.wYear, parts.wMonth);
  parts.wMonth := parts.wMonth + 1;
END_WHILE
parts.wDay := ULINT_TO_WORD(days + 1);
FILETIME64_TO_SYSTEMTIME := parts;
END_FUNCTION

// 0 for a date before 1601 or a month that does not exist.
FUNCTION SYSTEMTIME_TO_FILETIME64 : T_FILETIME64
VAR_INPUT
  systemTime : TIMESTRUCT;
END_VAR
VAR
  days, seconds, milliseconds : ULINT;
  month : WORD;
END_VAR

IF systemTime.wYear < 1601 OR systemTime.wMonth < 1 OR systemTime.wMonth > 12 THEN
  RETURN;
END_IF
days := __Clock.DaysBefore(systemTime.wYear) + systemTime.wDay - 1;
FOR month := 1 TO systemTime.wMonth - 1 DO
  days := days + F_GetMaxMonthDays(systemTime.wYear, month);
END_FOR
seconds := ((days * 24 + systemTime.wHour) * 60 + systemTime.wMinute) * 60 + systemTime.wSecond;
milliseconds := seconds * 1000 + systemTime.wMilliseconds;
SYSTEMTIME_TO_FILETIME64 := milliseconds * 10_000;
END_FUNCTION

FUNCTION DT_TO_FILETIME64 : T_FILETIME64
VAR_INPUT
  DTIN : DT;
END_VAR

DT_TO_FILETIME64 := (__Clock.SECONDS_1601_TO_1970 + DT_TO_UDINT(DTIN)) * __Clock.TICKS_PER_SECOND;
END_FUNCTION

// Parts of a second are cut off. A time before 1970 gives the start of 1970.
FUNCTION FILETIME64_TO_DT : DT
VAR_INPUT
  fileTime : T_FILETIME64;
END_VAR
VAR
  seconds : ULINT;
END_VAR

seconds := MAX(fileTime / __Clock.TICKS_PER_SECOND, __Clock.SECONDS_1601_TO_1970);
FILETIME64_TO_DT := UDINT_TO_DT(ULINT_TO_UDINT(seconds - __Clock.SECONDS_1601_TO_1970));
END_FUNCTION

FUNCTION DT_TO_SYSTEMTIME : TIMESTRUCT
VAR_INPUT
  DTIN : DT;
END_VAR

DT_TO_SYSTEMTIME := FILETIME64_TO_SYSTEMTIME(DT_TO_FILETIME64(DTIN));
END_FUNCTION

// Rounds to the nearest second.
FUNCTION SYSTEMTIME_TO_DT : DT
VAR_INPUT
  TIMESTR : TIMESTRUCT;
END_VAR

SYSTEMTIME_TO_DT := FILETIME64_TO_DT(SYSTEMTIME_TO_FILETIME64(TIMESTR) + __Clock.TICKS_PER_SECOND / 2);
END_FUNCTION

// YYYY-MM-DD-hh:mm:ss.xxx
FUNCTION SYSTEMTIME_TO_STRING : STRING(24)
VAR_INPUT
  in : TIMESTRUCT;
END_VAR

SYSTEMTIME_TO_STRING := CONCAT(
  WORD_TO_DECSTR(in.wYear, 4), '-', WORD_TO_DECSTR(in.wMonth, 2), '-', WORD_TO_DECSTR(in.wDay, 2), '-',
  WORD_TO_DECSTR(in.wHour, 2), ':', WORD_TO_DECSTR(in.wMinute, 2), ':', WORD_TO_DECSTR(in.wSecond, 2),
  '.', WORD_TO_DECSTR(in.wMilliseconds, 3));
END_FUNCTION
