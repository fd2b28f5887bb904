// The functions that the compiler itself provides. Any declaration of the same name hides one.
import type { Setting } from '../bind/operators.js';
import { checkArgumentCommas, surplusHint } from '../checks/decimal-comma.js';
import type { Expression } from '../model/typed-tree.js';
import { integerOf } from '../model/types.js';
import type * as syntax from '../syntax/tree.js';
import { present } from '../model/lazy.js';
import { findConversion } from './conversion.js';
import { hostFunctions } from './host.js';
import type { BuiltIn } from './invocation.js';
import { memoryFunctions } from './memory.js';
import { numericFunctions } from './numeric.js';
import { poolFunctions } from './pool.js';
import { queryFunctions } from './queries.js';
import { representationFunctions } from './representation.js';
import { selectionFunctions } from './selection.js';
import { stringFunctions } from './strings.js';

const NOT_SUPPORTED = [
  '__VARINFO',
  '__POUNAME',
  '__POSITION',
  'BITADR',
  'INDEXOF',
  '__CURRENTTASK',
];

/** TwinCAT's names for the inputs that the standard calls IN, IN1, IN2, L and P. */
const OTHER_SPELLINGS: Readonly<Record<string, string>> = {
  STR: 'IN',
  STR1: 'IN1',
  STR2: 'IN2',
  SIZE: 'L',
  LEN: 'L',
  POS: 'P',
};

let table: ReadonlyMap<string, BuiltIn> | undefined;

function builtIns(): ReadonlyMap<string, BuiltIn> {
  table ??= new Map(
    Object.entries({
      ...numericFunctions,
      ...selectionFunctions,
      ...stringFunctions,
      ...memoryFunctions,
      ...poolFunctions,
      ...queryFunctions,
      ...hostFunctions,
      ...representationFunctions,
    }),
  );
  return table;
}

const unsupported: BuiltIn = {
  inputs: [],
  extensible: true,
  bind: ({ scope, span, name }) =>
    scope.error('st-not-supported', span, `${name} is not supported.`),
};

export function builtInNames(): string[] {
  return [...builtIns().keys()];
}

export function findBuiltIn(key: string): BuiltIn | undefined {
  if (NOT_SUPPORTED.includes(key)) return unsupported;
  return builtIns().get(key) ?? findConversion(key);
}

function inputNames({ inputs, extensible }: BuiltIn, count: number): string[] {
  const names = [...inputs];
  let number = Number(/\d*$/.exec(inputs.at(-1) ?? '')?.[0]);
  while (extensible && names.length < count) names.push(`IN${++number}`);
  return names;
}

export function bindBuiltIn(
  setting: Setting,
  { key, text }: syntax.Name,
  given: readonly syntax.Argument[],
): Expression {
  const { scope, span } = setting;
  const builtIn = present(findBuiltIn(key));
  const names = inputNames(builtIn, given.length);
  const usage = `Write ${key}(${names.join(', ')}).`;
  if (given.length !== names.length) {
    const count = names.length === 1 ? 'one input' : `${names.length} inputs`;
    return scope.error(
      'wrong-arguments',
      span,
      `${key} takes ${count}.`,
      surplusHint(given, usage),
    );
  }
  const values: syntax.Expression[] = [];
  for (const [position, { name, value, output, span: where }] of given.entries()) {
    const index = name ? names.indexOf(OTHER_SPELLINGS[name.key] ?? name.key) : position;
    if (index < 0 || output) {
      return scope.error('wrong-arguments', where, `${key} has no input '${name?.text}'.`, usage);
    }
    if (!value || values[index]) {
      const problem = value ? 'is given twice' : 'needs a value';
      return scope.error('wrong-arguments', where, `'${names[index]}' ${problem}.`, usage);
    }
    values[index] = value;
  }
  const result = builtIn.bind({ ...setting, name: text, arguments: values });
  const mustBeWhole = setting.expected && integerOf(setting.expected) && integerOf(result.type);
  if (given.length > builtIn.inputs.length && !mustBeWhole) {
    // MUX chooses by a whole number, and needs two values to choose from.
    checkArgumentCommas(scope, given, (index) => key !== 'MUX' || (index > 0 && given.length > 3));
  }
  return result;
}
