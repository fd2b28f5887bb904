// The timers of IEC 61131-3. TIME() is latched once for each scan, so all timers of a scan agree.
// The difference of two readings is right also when the clock has wrapped between them.

// On-delay: Q rises once IN has been TRUE for PT, and falls with IN.
FUNCTION_BLOCK TON
VAR_INPUT
  IN : BOOL;
  PT : TIME; // The delay
END_VAR
VAR_OUTPUT
  Q : BOOL;
  ET : TIME; // Time since IN rose, up to PT
END_VAR
VAR
  wasOn : BOOL;
  startedAt : TIME;
END_VAR

IF NOT IN THEN
  Q := FALSE;
  ET := T#0s;
ELSIF NOT Q THEN
  IF NOT wasOn THEN
    startedAt := TIME();
  END_IF
  ET := TIME() - startedAt;
  IF ET >= PT THEN
    Q := TRUE;
    ET := PT;
  END_IF
END_IF
wasOn := IN;
END_FUNCTION_BLOCK

// Off-delay: Q rises with IN, and falls once IN has been FALSE for PT.
FUNCTION_BLOCK TOF
VAR_INPUT
  IN : BOOL;
  PT : TIME; // The delay
END_VAR
VAR_OUTPUT
  Q : BOOL;
  ET : TIME; // Time since IN fell, up to PT
END_VAR
VAR
  wasOn : BOOL;
  startedAt : TIME;
END_VAR

IF IN THEN
  Q := TRUE;
  ET := T#0s;
ELSIF Q THEN
  IF wasOn THEN
    startedAt := TIME();
  END_IF
  ET := TIME() - startedAt;
  IF ET >= PT THEN
    Q := FALSE;
    ET := PT;
  END_IF
END_IF
wasOn := IN;
END_FUNCTION_BLOCK

// Pulse: a rising edge of IN sets Q for PT. Edges during the pulse change nothing.
FUNCTION_BLOCK TP
VAR_INPUT
  IN : BOOL;
  PT : TIME; // The length of the pulse
END_VAR
VAR_OUTPUT
  Q : BOOL;
  ET : TIME; // Time since the pulse began. After it, PT for as long as IN stays TRUE.
END_VAR
VAR
  wasOn : BOOL;
  startedAt : TIME;
END_VAR

IF IN AND NOT wasOn AND NOT Q THEN
  Q := TRUE;
  startedAt := TIME();
END_IF
IF Q THEN
  ET := TIME() - startedAt;
  IF ET >= PT THEN
    Q := FALSE;
    ET := PT;
  END_IF
END_IF
IF NOT Q AND NOT IN THEN
  ET := T#0s;
END_IF
wasOn := IN;
END_FUNCTION_BLOCK
