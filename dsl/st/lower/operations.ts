// The operators and built-in functions that give a scalar, or nothing.
import { CLOCK_ADDRESS, FIRST_ADDRESS } from '../interface.js';
import { only } from '../ir/builder.js';
import type { Value } from '../ir/ir.js';
import { choice, get, guard, i32, instruction, load, not, number, op } from '../ir/values.js';
import { LREAL } from '../model/elementary.js';
import { present } from '../model/lazy.js';
import { integerValue, type Expression, type Operation } from '../model/typed-tree.js';
import { compositeOf } from '../model/types.js';
import { absolute, divide, extreme, negate, realFunction, shift } from './arithmetic.js';
import type { Context } from './context.js';
import { lowerHostCall } from './host.js';
import { lowerPlace, wordOf } from './places.js';
import { lowerRelease } from './pool.js';
import {
  accessOf,
  compare,
  convert,
  isComparison,
  narrow,
  scalar,
  valueTypeOf,
} from './scalars.js';
import { lowerParse } from './text-conversions.js';
import { lowerTextQuery } from './text.js';
import { lowerValue, lowerValues } from './values.js';

const NOTHING = i32(0);

const INSTRUCTIONS = { '+': 'add', '-': 'sub', '*': 'mul', AND: 'and', OR: 'or', XOR: 'xor' };

/** Evaluates the selector and then one choice. A selector beyond the choices picks the last. */
export function buildChoice(
  context: Context,
  [selector, ...choices]: readonly Expression[],
  build: (chosen: Expression) => void,
): void {
  const value = lowerValue(context, present(selector));
  const last = () => build(present(choices.at(-1)));
  const branches = choices
    .slice(0, -1)
    .map((chosen, index) => ({ ranges: only(index), build: () => build(chosen) }));
  const [first] = branches;
  if (first && branches.length === 1) context.when(not(value), first.build, last);
  else context.switchOn(value, branches, last);
}

function shortCircuit(context: Context, { operator, operands }: Operation): Value {
  const first = lowerValue(context, present(operands[0]));
  const result = context.variable('i32');
  const steps = context.capture(() =>
    context.set(result, lowerValue(context, present(operands[1]))),
  );
  const isAnd = operator === 'AND_THEN';
  const [step] = steps;
  if (steps.length === 1 && step?.kind === 'set') {
    return isAnd ? choice(first, step.value, i32(0)) : choice(first, i32(1), step.value);
  }
  context.set(result, first);
  context.emit({
    kind: 'if',
    test: isAnd ? get(result) : not(get(result)),
    then: steps,
    otherwise: [],
  });
  return get(result);
}

function lowerBytes(context: Context, { operator, operands, span }: Operation): Value {
  const site = context.site(span);
  const values = lowerValues(context, operands).map((value) => context.keep(value));
  const nullSite = context.faultSite(span, 'null-pointer', 'An address of this call is null.');
  const args = values.map((value, index) =>
    operands[index]?.type.kind === 'pointer' ? guard(value, FIRST_ADDRESS, nullSite) : value,
  );
  const result = context.variable('i32');
  context.set(result, i32(0));
  context.when(present(values[2]), () => {
    if (operator === 'compareBytes') {
      context.set(result, context.callFor('i32', 'bytes.compare', args, site));
    } else context.call(operator === 'copyBytes' ? 'bytes.move' : 'bytes.fill', args, site);
  });
  return get(result);
}

function lowerNumeric(context: Context, { operator, operands, type, span }: Operation): Value {
  const values = lowerValues(context, operands);
  const scalars = operands.map((each, index) => ({
    value: present(values[index]),
    type: scalar(each.type),
  }));
  const a = present(scalars[0]);
  const b = scalars[1] ?? a;
  const pair = [a.value, b.value] as const;
  const result = scalar(type);
  if (isComparison(operator)) return compare(context, operator, a, b);
  switch (operator) {
    case 'convert':
      return convert(a.value, a.type, result);
    case '+':
    case '-':
    case '*':
    case 'AND':
    case 'OR':
    case 'XOR':
      return op(INSTRUCTIONS[operator], ...pair);
    case '/':
    case 'MOD':
      return divide(context, operator, result, pair, span);
    case 'NOT':
      if (result.family === 'boolean') return not(a.value);
      return narrow(op('xor', a.value, number(a.value.type, -1)), result);
    case 'SHL':
    case 'SHR':
    case 'ROL':
    case 'ROR':
      return shift(context, operator, a, b);
    case 'MIN':
    case 'MAX':
      return extreme(context, operator, result, pair);
    case 'negate':
      return negate(a.value, result);
    case 'ABS':
      return absolute(context, a.value, result);
    default:
      return realFunction(operator, result, values);
  }
}

export function lowerOperation(context: Context, operation: Operation): Value {
  const { operator, operands, type, span } = operation;
  const operand = (index: number) => present(operands[index]);
  switch (operator) {
    case 'AND_THEN':
    case 'OR_ELSE':
      return shortCircuit(context, operation);
    case 'choose': {
      const result = context.variable(valueTypeOf(type));
      buildChoice(context, operands, (chosen) => context.set(result, lowerValue(context, chosen)));
      return get(result);
    }
    case 'word':
      return wordOf(lowerPlace(context, operand(0)), Number(integerValue(operand(1))));
    case 'instanceOf': {
      const test = context.linker.classTest(present(compositeOf(operand(1).type)));
      return context.callFor('i32', test, [lowerValue(context, operand(0))], context.site(span));
    }
    case 'clock': {
      const now = load(accessOf(LREAL), { address: i32(0), offset: CLOCK_ADDRESS });
      return instruction('i64.trunc_sat_f64_s', 'i64', [now]);
    }
    case 'copyBytes':
    case 'fillBytes':
    case 'compareBytes':
      return lowerBytes(context, operation);
    case 'release':
      lowerRelease(context, operand(0));
      return NOTHING;
    case 'logText':
    case 'host':
      return lowerHostCall(context, operation) ?? NOTHING;
    case 'parse':
      return lowerParse(context, operation);
    default: {
      const lower = operand(0).type.kind === 'string' ? lowerTextQuery : lowerNumeric;
      return lower(context, operation);
    }
  }
}
