// A conversion that nobody asked for loses nothing. It is judged by the declared types of the
// operands, so `n := n + 1` on an INT is clean, and for a constant by its value.
import { fits, holds, wrap } from '../model/elementary.js';
import type { Scope } from '../model/scope.js';
import { isUntyped, type Constant, type Expression } from '../model/typed-tree.js';
import { describe, scalarOf, type ElementaryType, type StringType } from '../model/types.js';

function lossOf(value: Constant, to: ElementaryType): string | undefined {
  if (to.family === 'real') {
    const overflows = to.size === 4 && !Number.isFinite(Math.fround(Number(value.value)));
    return overflows && Number.isFinite(value.value) ? 'This number does not fit REAL.' : undefined;
  }
  if (typeof value.value !== 'bigint' || fits(value.value, to)) return undefined;
  return `${value.value} does not fit ${to.name}, and becomes ${wrap(value.value, to)}.`;
}

function widens(from: ElementaryType, to: ElementaryType): boolean {
  if (to.family !== 'real') return holds(to, from);
  // A real holds every integer of up to half its size. IEC 61131-3 draws the line there too.
  return from.family === 'real' ? from.size <= to.size : from.size * 2 <= to.size;
}

export function checkNarrowing(scope: Scope, value: Expression, to: ElementaryType | StringType) {
  const { span } = value;
  if (to.kind === 'string') {
    const isLiteral = value.kind === 'constant' && typeof value.value === 'string';
    if (!isLiteral || String(value.value).length <= to.capacity) return;
    const message = `This text is cut to the ${to.capacity} characters of ${describe(to)}.`;
    scope.warn(
      'narrowing',
      span,
      message,
      `Declare it with a length of ${String(value.value).length}.`,
    );
    return;
  }
  const from = value.declared ?? scalarOf(value.type);
  if (!from) return;
  const isNumber = to.family === 'integer' || to.family === 'real';
  const losesDigits = from.name === 'LREAL' && to.name === 'REAL' && !isUntyped(value);
  if (value.kind === 'constant' && isNumber && !losesDigits) {
    const loss = lossOf(value, to);
    if (loss) scope.warn('narrowing', span, loss);
  } else if (!widens(from, to)) {
    const message = `Not every ${from.name} fits ${to.name}, so this may change the value.`;
    scope.warn('narrowing', span, message, `If that is meant, write ${from.name}_TO_${to.name}().`);
  }
}
