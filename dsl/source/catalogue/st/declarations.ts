import type { Catalogue } from '../entry.js';
import { examples, program } from './examples.js';

const PUMP = 'INTERFACE IPump\nMETHOD Start : BOOL\nEND_METHOD\nEND_INTERFACE\n\n';

/** Errors in declarations. */
export const stDeclarationCodes = {
  'unknown-type': {
    title: 'A type is not declared',
    rule: 'A type is an elementary one, or is declared in the project or in one of its libraries.',
    ...examples(program('gap : «LREL|LREAL»;', 'gap := 0.02;')),
  },
  'duplicate-name': {
    title: 'A name is declared twice',
    rule:
      'Each name is declared once in its scope, in whatever letter case. A variable may share its ' +
      "name with a type or a function, and a project's declaration may hide a library's.",
    ...examples(program('depth : LREAL;\n«Depth|target» : LREAL;', 'depth := 1.5;')),
  },
  'missing-library': {
    title: 'The project needs a library that Sinker does not have',
    rule:
      "A .plcproj refers to a library whose sources are not at hand. Sinker can't tell that " +
      "library's names from mistakes, so it reports the first unknown name and passes over the " +
      "others. Add the library's sources, or declare stand-ins for what the project uses of it.",
  },
  'invalid-declaration': {
    title: 'A declaration has no meaning as it stands',
    rule:
      'A range runs from its lower bound to its upper. Only a VAR_IN_OUT or an input is an ' +
      'ARRAY[*], only a method has VAR_INST, a bit address holds a BOOL, and FB_init starts with ' +
      'the inputs bInitRetains and bInCopyCode.',
    ...examples(program('samples : ARRAY[«10..1|1..10»] OF REAL;', 'samples[1] := 0.0;')),
  },
  'circular-declaration': {
    title: 'A declaration depends on itself',
    rule:
      'A structure or a function block cannot contain or extend itself, and a constant cannot be ' +
      'defined by its own value. A pointer or a reference to its own type is allowed.',
    ...examples(
      program(
        'first : Link;',
        'first.value := 1;',
        'TYPE Link : STRUCT\n  value : INT;\n  next : «|POINTER TO »Link;\nEND_STRUCT END_TYPE',
      ),
    ),
  },
  'not-constant': {
    title: 'A value must be a constant',
    rule:
      "The bounds of an array, a string's length, an enumeration's values and the labels of a CASE " +
      'are worked out when compiling, from literals and from variables in VAR CONSTANT.',
    ...examples(
      program(
        'samples : ARRAY[1..COUNT] OF REAL;',
        'samples[1] := 0.0;',
        'VAR_GLOBAL«| CONSTANT»\n  COUNT : INT := 8;\nEND_VAR',
      ),
    ),
  },
  'too-large': {
    title: 'The variables do not fit the memory',
    rule: 'All variables together may take up to 1 GiB.',
    ...examples(program('samples : ARRAY[1..«1000000000|1000»] OF LREAL;', 'samples[1] := 0.0;')),
  },
  'invalid-inheritance': {
    title: 'EXTENDS or IMPLEMENTS names something that it cannot',
    rule:
      'A function block extends a function block, a structure a structure and an interface ' +
      'interfaces. Only interfaces are implemented. What is FINAL is not extended or overridden.',
    ...examples(
      'FUNCTION_BLOCK «FINAL |»Valve\nEND_FUNCTION_BLOCK\n\n' +
        'FUNCTION_BLOCK FlushValve EXTENDS Valve\nEND_FUNCTION_BLOCK\n',
    ),
  },
  'override-mismatch': {
    title: 'A method differs from the one that it overrides',
    rule:
      'A method or a property has the same result, and the same inputs and outputs in the same ' +
      'order, as the one of that name in its base or its interface. Only FB_init may differ.',
    ...examples(
      `${PUMP}FUNCTION_BLOCK Pump IMPLEMENTS IPump\n` +
        'METHOD Start : «INT|BOOL»\nEND_METHOD\nEND_FUNCTION_BLOCK\n',
    ),
  },
  'missing-implementation': {
    title: 'A function block lacks a method or a property',
    rule:
      'Unless it is ABSTRACT, a function block implements every method and property of its ' +
      'interfaces, and every ABSTRACT one of its bases.',
    ...examples(
      `${PUMP}FUNCTION_BLOCK Pump IMPLEMENTS IPump\n` +
        '«|METHOD Start : BOOL\nEND_METHOD\n»END_FUNCTION_BLOCK\n',
    ),
  },
  'abstract-instance': {
    title: 'An ABSTRACT function block is instantiated',
    rule: 'An ABSTRACT function block is only a base for others. A reference to it is allowed.',
    ...examples(
      program(
        'valve : «Valve|FlushValve»;',
        'valve();',
        'FUNCTION_BLOCK ABSTRACT Valve\nEND_FUNCTION_BLOCK\n\n' +
          'FUNCTION_BLOCK FlushValve EXTENDS Valve\nEND_FUNCTION_BLOCK',
      ),
    ),
  },
  'invalid-task': {
    title: 'A task of a CONFIGURATION cannot run',
    rule: 'Each TASK has an INTERVAL above zero, and each PROGRAM names its task after WITH.',
    ...examples(
      `${program('scans : DINT;', 'scans := scans + 1;')}\nCONFIGURATION Machine\n` +
        '  TASK Fast («|INTERVAL := T#1ms, »PRIORITY := 0);\n' +
        '  PROGRAM Process WITH Fast : Main;\nEND_CONFIGURATION\n',
    ),
  },
} as const satisfies Catalogue;
