import type { Catalogue } from '../entry.js';
import { examples, program } from './examples.js';

/** Code that compiles, and is likely to do something that was not meant. */
export const stWarningCodes = {
  narrowing: {
    title: 'A value may not fit its destination',
    rule:
      'An integer is cut to its low bits, an LREAL is rounded to a REAL, and a string is cut to ' +
      "length. The operands' declared types decide, so n := n + 1 on an INT is clean. Write the " +
      'conversion to say that it is meant.',
    ...examples(
      program('position : DINT;\nshown : INT;', 'shown := «position|DINT_TO_INT(position)»;'),
    ),
  },
  'mixed-signs': {
    title: 'A signed integer meets an unsigned one of 32 or 64 bits',
    rule:
      'They compare by value. Arithmetic wraps in the wider type or, if they are as wide, in the ' +
      'signed one. Convert one of them, so that the reader need not know this.',
    ...examples(
      program('offset : DINT;\ncount : «UDINT|DINT»;\nbeyond : BOOL;', 'beyond := offset > count;'),
    ),
  },
  'mixed-enumerations': {
    title: 'Values of two enumerations meet',
    rule: 'They are compared or assigned by their numbers, which is seldom what was meant.',
    ...examples(
      program(
        'state : Pump;\nstopped : BOOL;',
        'stopped := state = «Dark|Idle»;',
        'TYPE Pump : (Idle, Running); END_TYPE\nTYPE Lamp : (Dark, Lit); END_TYPE',
      ),
    ),
  },
  'real-equality': {
    title: 'Reals are compared with = or <>',
    rule:
      'Rounding makes reals differ that ought to be the same, so an axis may pass its target and ' +
      'never equal it. Compare the difference with a tolerance, or use <= and >=.',
    ...examples(
      program('depth : LREAL;\ndone : BOOL;', 'done := «depth = 0.3|ABS(depth - 0.3) < 0.0001»;'),
    ),
  },
  'unreachable-code': {
    title: 'A statement can never run',
    rule: 'It follows a RETURN, an EXIT, a CONTINUE or a JMP that always leaves, or IF FALSE.',
    ...examples(
      program(
        'stop : BOOL;\npump : BOOL;',
        '«RETURN;|IF stop THEN\n  RETURN;\nEND_IF»\npump := TRUE;',
      ),
    ),
  },
  'inherited-edge': {
    title: 'An inherited edge input is read as a level',
    rule: 'An R_EDGE or F_EDGE input holds its edge only in the body of the block that declares it.',
    ...examples(
      program(
        'counter : Counter;',
        'counter(pulse := TRUE);',
        'FUNCTION_BLOCK Counter«Base|»\nVAR_INPUT\n  pulse : BOOL R_EDGE;\nEND_VAR\n' +
          '«END_FUNCTION_BLOCK\n\nFUNCTION_BLOCK Counter EXTENDS CounterBase\n|»' +
          'VAR\n  count : INT;\nEND_VAR\ncount := count + TO_INT(pulse);\nEND_FUNCTION_BLOCK',
      ),
    ),
  },
  'timer-never-called': {
    title: 'A timer is never called',
    rule: 'A timer changes its outputs only in a call. Setting its inputs is not enough.',
    ...examples(
      program(
        'dwell : TON := (PT := T#1s);\ndone : BOOL;',
        '«dwell.IN := TRUE|dwell(IN := TRUE)»;\ndone := dwell.Q;',
      ),
    ),
  },
  'no-effect': {
    title: 'A statement does nothing',
    rule: 'A statement assigns or calls. The name of an instance with no parentheses does neither.',
    ...examples(program('edge : R_TRIG;', 'edge«|(CLK := TRUE)»;')),
  },
  'address-not-bound': {
    title: 'VAR_CONFIG gives a variable an address',
    rule:
      'The variable keeps a place of its own, and does not share bytes with others at that ' +
      'address. Drivers reach variables by name, so none needs an address.',
    ...examples(
      `${program('door AT %I* : BOOL;\nsafe : BOOL;', 'safe := door;')}\n` +
        'VAR_CONFIG\n  Main.door «AT %IX0.0 |»: BOOL := TRUE;\nEND_VAR\n',
    ),
  },
} as const satisfies Catalogue;
