// FOR. The end and the step are evaluated for each pass. The loop also ends when the counter's next
// value would not fit its type.
import type { Value } from '../ir/ir.js';
import { add, number, op, select, test } from '../ir/values.js';
import { fits, limitsOf, LINT } from '../model/elementary.js';
import { integerValue, type StatementOf } from '../model/typed-tree.js';
import type { Context } from './context.js';
import { store } from './copies.js';
import { lowerPlace, pinned, read, write, type Place } from './places.js';
import { compare, compareAs, convert, scalar, valueTypeOf, type Scalar } from './scalars.js';
import { lowerPass } from './statements.js';
import { lowerScalar, lowerValue } from './values.js';

type Loop = StatementOf<'for'>;

const isDownward = (step: Value) => test('lt_s', step, number('i64', 0));

function isPastEnd(context: Context, { to, step }: Loop, counter: Place): Value {
  const type = scalar(counter.type);
  const limit = integerValue(to);
  const end: Scalar =
    limit !== undefined && fits(limit, type)
      ? { value: number(valueTypeOf(type), limit), type }
      : lowerScalar(context, to);
  const now = { value: read(counter), type };
  const stride = integerValue(step);
  if (stride !== undefined) return compare(context, stride > 0n ? '>' : '<', now, end);
  const kept = { ...end, value: context.keep(end.value) };
  const downward = context.keep(isDownward(lowerValue(context, step)));
  return select(downward, compare(context, '<', now, kept), compare(context, '>', now, kept));
}

/** The counter's next value, and whether its type cannot hold that. */
function advance(context: Context, { step }: Loop, counter: Place): [Value, Value] {
  const type = scalar(counter.type);
  const now = read(counter);
  const stride = integerValue(step);
  const [least, greatest] = limitsOf(type);
  const last = stride === undefined ? undefined : (stride > 0n ? greatest : least) - stride;
  if (stride !== undefined && last !== undefined && fits(last, type)) {
    const overflows = compareAs(type, stride > 0n ? '>' : '<', now, number(now.type, last));
    return [add(now, number(now.type, stride)), overflows];
  }
  const by = context.keep(lowerValue(context, step));
  const sum = context.keep(op('add', convert(now, type, LINT), by));
  const next = convert(sum, LINT, type);
  if (type.size < 8) return [next, test('ne', convert(next, type, LINT), sum)];
  const wrapped = (operator: '<' | '>') => compareAs(type, operator, sum, now);
  return [next, select(isDownward(by), wrapped('>'), wrapped('<'))];
}

export function lowerFor(context: Context, loop: Loop): void {
  const counter = store(
    context,
    () => pinned(context, lowerPlace(context, loop.counter)),
    loop.from,
  );
  context.block('exit', (exit) =>
    context.loop((again) => {
      context.jumpIf(isPastEnd(context, loop, counter), exit);
      lowerPass(context, loop.body, exit);
      const [next, overflows] = advance(context, loop, counter);
      context.jumpIf(overflows, exit);
      write(context, counter, next);
      context.repeat(again, loop.span);
    }),
  );
}
