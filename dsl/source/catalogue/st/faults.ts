import type { Catalogue } from '../entry.js';
import { examples, program } from './examples.js';

/** What stops a running PLC. The checks for these are always on. */
export const stFaultCodes = {
  'division-by-zero': {
    title: 'An integer is divided by zero',
    rule: 'An integer division or MOD by zero stops the PLC. With reals it gives infinity or NaN.',
    ...examples(
      program(
        'total, count, mean : DINT;',
        '«mean := total / count;|IF count <> 0 THEN\n  mean := total / count;\nEND_IF»',
      ),
    ),
  },
  'index-out-of-range': {
    title: 'An index lies outside its array',
    rule: 'Each index is checked against the bounds of its dimension: a constant one when compiling.',
    ...examples(
      program(
        'samples : ARRAY[1..8] OF REAL;\ni : INT;',
        'FOR i := «0|1» TO 8 DO\n  samples[i] := 0.0;\nEND_FOR',
      ),
    ),
  },
  'null-pointer': {
    title: 'A pointer, a reference or an interface is null',
    rule: 'Each starts as null, and must be set before it is followed. __ISVALIDREF tests for that.',
    ...examples(program('count : INT;\np : POINTER TO INT;', '«|p := ADR(count);\n»p^ := 1;')),
  },
  'invalid-pointer': {
    title: 'A pointer leads to no variable',
    rule:
      "It leads outside the PLC's memory, to something that is no instance of the type whose " +
      'method is called, or, in __DELETE, to something that __NEW has not handed out.',
    ...examples(
      program('count : INT;\np : POINTER TO INT;', 'p := «16#7FFF0000|ADR(count)»;\np^ := 1;'),
    ),
  },
  'stack-overflow': {
    title: 'Calls nest too deeply',
    rule: 'Recursive calls may nest 4,000 deep, with 16 MiB for their variables in all.',
    ...examples(
      program(
        'total : DINT;',
        'total := SumTo(10);',
        'FUNCTION SumTo : DINT\nVAR_INPUT n : DINT; END_VAR\n' +
          '«|IF n <= 0 THEN\n  RETURN;\nEND_IF\n»SumTo := n + SumTo(n - 1);\nEND_FUNCTION',
      ),
    ),
  },
  watchdog: {
    title: 'A scan takes too long',
    rule:
      "A scan must end within its task's watchdog time. Inputs and timers change only between " +
      'scans, so a loop that waits for one never ends. Test in each scan with IF instead.',
    ...examples(
      program(
        'dwell : TON;',
        '«WHILE|IF» NOT dwell.Q «DO|THEN»\n  dwell(IN := TRUE, PT := T#1s);\nEND_«WHILE|IF»',
      ),
    ),
  },
} as const satisfies Catalogue;
