// Turns an IF whose branches each give one integer variable a cheap value into a selection. That
// needs no branch, which the processor would often guess wrongly.
import type { Func, Step, Value } from '../ir/ir.js';
import { get, known, select } from '../ir/values.js';
import { forEachPart, mapSteps } from '../ir/walk.js';

const GREATEST_PARTS = 6;
const CHEAP = /^i(32|64)\.(add|sub|and|or|xor|shl|shr_[su]|extend\d+_s)$/;

/** Whether it may be evaluated though it is not needed. */
function isCheap(value: Value): boolean {
  let parts = 0;
  forEachPart(value, (part) => {
    const isVariable = part.kind === 'get' || (part.kind === 'load' && known(part.address) === 0);
    const isSafe =
      isVariable || part.kind === 'const' || (part.kind === 'op' && CHEAP.test(part.op));
    parts += isSafe ? 1 : Infinity;
  });
  return parts <= GREATEST_PARTS && (value.type === 'i32' || value.type === 'i64');
}

function hasSameTarget(a: Step, b: Step): boolean {
  if (a.kind === 'set' && b.kind === 'set') return a.local === b.local;
  if (a.kind !== 'store' || b.kind !== 'store') return false;
  const isConstant = known(a.address) === 0 && known(b.address) === 0;
  return (
    isConstant && a.offset === b.offset && JSON.stringify(a.access) === JSON.stringify(b.access)
  );
}

function asSelection(step: Step): Step {
  if (step.kind !== 'if' || step.then.length !== 1 || step.otherwise.length > 1) return step;
  const [then] = step.then;
  if (then?.kind !== 'set' && then?.kind !== 'store') return step;
  const unchanged = then.kind === 'set' ? { ...then, value: get(then.local) } : undefined;
  const otherwise = step.otherwise[0] ?? unchanged;
  if (otherwise?.kind !== then.kind || !hasSameTarget(then, otherwise)) return step;
  if (!isCheap(then.value) || !isCheap(otherwise.value)) return step;
  return { ...then, value: select(step.test, then.value, otherwise.value) };
}

export function selectValues(func: Func): void {
  func.body = mapSteps(func.body, asSelection);
}
