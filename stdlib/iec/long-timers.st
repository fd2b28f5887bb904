// The timers of timers.st with LTIME, which counts nanoseconds.

// On-delay: Q rises once IN has been TRUE for PT, and falls with IN.
FUNCTION_BLOCK LTON
VAR_INPUT
  IN : BOOL;
  PT : LTIME; // The delay
END_VAR
VAR_OUTPUT
  Q : BOOL;
  ET : LTIME; // Time since IN rose, up to PT
END_VAR
VAR
  wasOn : BOOL;
  startedAt : LTIME;
END_VAR

IF NOT IN THEN
  Q := FALSE;
  ET := LTIME#0s;
ELSIF NOT Q THEN
  IF NOT wasOn THEN
    startedAt := LTIME();
  END_IF
  ET := LTIME() - startedAt;
  IF ET >= PT THEN
    Q := TRUE;
    ET := PT;
  END_IF
END_IF
wasOn := IN;
END_FUNCTION_BLOCK

// Off-delay: Q rises with IN, and falls once IN has been FALSE for PT.
FUNCTION_BLOCK LTOF
VAR_INPUT
  IN : BOOL;
  PT : LTIME; // The delay
END_VAR
VAR_OUTPUT
  Q : BOOL;
  ET : LTIME; // Time since IN fell, up to PT
END_VAR
VAR
  wasOn : BOOL;
  startedAt : LTIME;
END_VAR

IF IN THEN
  Q := TRUE;
  ET := LTIME#0s;
ELSIF Q THEN
  IF wasOn THEN
    startedAt := LTIME();
  END_IF
  ET := LTIME() - startedAt;
  IF ET >= PT THEN
    Q := FALSE;
    ET := PT;
  END_IF
END_IF
wasOn := IN;
END_FUNCTION_BLOCK

// Pulse: a rising edge of IN sets Q for PT. Edges during the pulse change nothing.
FUNCTION_BLOCK LTP
VAR_INPUT
  IN : BOOL;
  PT : LTIME; // The length of the pulse
END_VAR
VAR_OUTPUT
  Q : BOOL;
  ET : LTIME; // Time since the pulse began. After it, PT for as long as IN stays TRUE.
END_VAR
VAR
  wasOn : BOOL;
  startedAt : LTIME;
END_VAR

IF IN AND NOT wasOn AND NOT Q THEN
  Q := TRUE;
  startedAt := LTIME();
END_IF
IF Q THEN
  ET := LTIME() - startedAt;
  IF ET >= PT THEN
    Q := FALSE;
    ET := PT;
  END_IF
END_IF
IF NOT Q AND NOT IN THEN
  ET := LTIME#0s;
END_IF
wasOn := IN;
END_FUNCTION_BLOCK

// The names that IEC 61131-3 gives to the timers of each type.
TYPE
  TON_TIME : TON;
  TOF_TIME : TOF;
  TP_TIME : TP;
  TON_LTIME : LTON;
  TOF_LTIME : LTOF;
  TP_LTIME : LTP;
END_TYPE
