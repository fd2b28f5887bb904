import type { Catalogue } from '../entry.js';
import { examples, program } from './examples.js';

/** Errors in expressions and statements. */
export const stStatementCodes = {
  'unknown-name': {
    title: 'A name is not declared',
    rule:
      'Each name is declared in the POU, in a global variable list or in a library. A name in a ' +
      "list or an enumeration that is 'qualified_only' is written after that one's name and a dot.",
    ...examples(program('jumps : INT;', '«jmups|jumps» := 0;')),
  },
  'unknown-member': {
    title: 'A type has no member of this name',
    rule: 'After a dot comes a member of a structure or an instance, or a value of an enumeration.',
    ...examples(
      program(
        'dwell : TON;\ndone : BOOL;',
        'dwell(IN := TRUE, PT := T#1s);\ndone := dwell.«Out|Q»;',
      ),
    ),
  },
  'ambiguous-name': {
    title: 'A name has two meanings',
    rule:
      'Where two enumerations or two global variable lists have the same name in them, and the ' +
      "context does not say which is meant, write the enumeration's or the list's name first.",
    ...examples(
      program(
        'code : INT;',
        'code := «|Pump.»Off;',
        'TYPE Pump : (Off, Running); END_TYPE\nTYPE Lamp : (Lit, Off); END_TYPE',
      ),
    ),
  },
  'type-mismatch': {
    title: 'A value has the wrong type',
    rule:
      'Numbers widen by themselves. From a real to an integer, and between numbers, BOOL, times ' +
      'and strings, write a conversion such as LREAL_TO_INT. What is passed by reference must ' +
      'have exactly the type that is asked for.',
    ...examples(program('volts : LREAL;\nlevel : INT;', 'level := «volts|LREAL_TO_INT(volts)»;')),
  },
  'out-of-range': {
    title: 'A constant lies outside what its place allows',
    rule:
      'A typed literal fits its type, a bit number fits its integer, a value fits its subrange, ' +
      'and an array is given no more initial values than it has elements.',
    ...examples(program('flags : BYTE;', 'flags.«8|7» := TRUE;')),
  },
  'not-a-value': {
    title: 'A name does not stand for a value',
    rule:
      'A type or a namespace has no value, a function or a method gives one only when it is ' +
      'called, and a property only if it has a GET.',
    ...examples(
      program(
        'ready : BOOL;',
        'ready := IsReady«|()»;',
        'FUNCTION IsReady : BOOL\nIsReady := TRUE;\nEND_FUNCTION',
      ),
    ),
  },
  'not-a-variable': {
    title: 'Something has no address',
    rule: 'ADR, REF= and a REFERENCE TO input need a whole variable: not a value, and not a bit.',
    ...examples(program('count : INT;\np : POINTER TO INT;', 'p := ADR(count« + 1|»);')),
  },
  'not-writable': {
    title: 'Something cannot be written',
    rule:
      'A constant, a property with no SET and, from outside, the output of an instance are only ' +
      'read. A VAR_IN_OUT needs a variable that can be written, unless it is CONSTANT.',
    ...examples(program('edge : R_TRIG;', 'edge.«Q|CLK» := TRUE;\nedge();')),
  },
  'not-callable': {
    title: 'Something cannot be called',
    rule: 'Functions, methods, actions, programs and instances are called. A type is not.',
    ...examples(program('edge : R_TRIG;', '«R_TRIG|edge»(CLK := TRUE);')),
  },
  'wrong-arguments': {
    title: 'The arguments of a call do not match',
    rule:
      'A call with no names gives every input that has no initial value, in order. A call with ' +
      'names writes := for inputs and => for outputs, and may leave out any but a VAR_IN_OUT.',
    ...examples(
      program('dwell : TON;\ndone : BOOL;', 'dwell(IN := TRUE, PT := T#1s, Q «:=|=>» done);'),
    ),
  },
  'not-accessible': {
    title: 'A member is PRIVATE, PROTECTED or INTERNAL',
    rule:
      'PRIVATE is for the function block itself, PROTECTED also for those that extend it, and ' +
      'INTERNAL for the project or the library that declares it.',
    ...examples(
      program(
        'pump : Pump;',
        'pump.Prime();',
        'FUNCTION_BLOCK Pump\nMETHOD «PRIVATE|PUBLIC» Prime\nEND_METHOD\nEND_FUNCTION_BLOCK',
      ),
    ),
  },
  misplaced: {
    title: 'A keyword stands where it has no meaning',
    rule: 'EXIT and CONTINUE are for loops, THIS for function blocks, and SUPER for derived ones.',
    ...examples(program('done : BOOL;', 'IF done THEN\n  «EXIT|RETURN»;\nEND_IF')),
  },
  'duplicate-case': {
    title: 'A CASE has two labels for one value',
    rule: 'The labels and ranges of a CASE do not overlap.',
    ...examples(
      program('step : INT;', 'CASE step OF\n  0..9: step := 10;\n  «9|10»: step := 0;\nEND_CASE'),
    ),
  },
  'st-not-supported': {
    title: 'Sinker does not have this part of the language',
    rule:
      '__TRY, __VARINFO, __POUNAME, __POSITION, __CURRENTTASK, BITADR, INDEXOF, EN, ENO and tasks ' +
      'that an event starts are not supported.',
    ...examples(program('name : STRING;', "name := «__POUNAME()|'Main'»;")),
  },
} as const satisfies Catalogue;
