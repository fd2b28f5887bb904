// Sums and differences of dates and times, and durations scaled by a number.
import type { Span } from '../../source/source-file.js';
import { DAY_NS, ELEMENTARY, LINT, LREAL, LTIME, TIME, ULINT } from '../model/elementary.js';
import { constant, type Arithmetic, type Expression } from '../model/typed-tree.js';
import { numberOf, timeOf, type ElementaryType } from '../model/types.js';
import { convertTime } from './conversions.js';
import { cast, operate } from './fold.js';

function scale(operator: Arithmetic, duration: Expression, factor: Expression, span: Span) {
  const number = numberOf(factor.type);
  if (!number || (operator !== '*' && operator !== '/')) return undefined;
  const isLong = timeOf(duration.type)?.size === 8;
  const integer = isLong && !number.signed ? ULINT : LINT;
  const type = number.family === 'real' ? LREAL : integer;
  const operands = [cast(duration, type), cast(factor, type)];
  return cast(operate(operator, type, operands, span), isLong ? LTIME : TIME);
}

/** A duration as a count of another type's units. */
function inUnitsOf(duration: Expression, type: ElementaryType): Expression {
  const { span } = duration;
  const unit = constant(type.unitNs ?? 1n, ULINT, span);
  return operate('/', ULINT, [cast(convertTime(duration, LTIME), ULINT), unit], span);
}

/** A time of day goes round at midnight, in both directions. */
function shiftTimeOfDay(operator: '+' | '-', [from, by]: [Expression, Expression], day: bigint) {
  const { span } = from;
  const whole = constant(day, ULINT, span);
  const within = operate('MOD', ULINT, [by, whole], span);
  const ahead = operate('+', ULINT, [from, whole], span);
  return operate('MOD', ULINT, [operate(operator, ULINT, [ahead, within], span), whole], span);
}

function longForm(type: ElementaryType): ElementaryType {
  const forms = Object.values(ELEMENTARY);
  return forms.find(({ family, size }) => family === type.family && size === 8) ?? type;
}

export function bindTimeArithmetic(
  operator: Arithmetic,
  left: Expression,
  right: Expression,
  span: Span,
): Expression | undefined {
  const [a, b] = [timeOf(left.type), timeOf(right.type)];
  if (a?.family === 'duration' && !b) return scale(operator, left, right, span);
  if (b?.family === 'duration' && !a && operator === '*') return scale('*', right, left, span);
  if (!a || !b) return undefined;
  if (a.family === 'duration' && b.family !== 'duration' && operator === '+') {
    return bindTimeArithmetic('+', right, left, span);
  }
  const isLong = a.size === 8 || b.size === 8;
  const type = isLong ? longForm(a) : ELEMENTARY[a.name];
  const first = convertTime(left, type);
  if (a.family === 'duration' && b.family === 'duration' && operator !== '*' && operator !== '/') {
    return operate(operator, type, [first, convertTime(right, type)], span);
  }
  if (a.family === b.family && operator === '-') {
    const [later, earlier] = [left, right].map((moment) => convertTime(moment, longForm(a)));
    if (!later || !earlier) return undefined;
    const nanoseconds = operate('-', LINT, [cast(later, LINT), cast(earlier, LINT)], span);
    if (isLong) return cast(nanoseconds, LTIME);
    return cast(operate('/', LINT, [nanoseconds, constant(1_000_000n, LINT, span)], span), TIME);
  }
  if (b.family !== 'duration' || (operator !== '+' && operator !== '-')) return undefined;
  const operands: [Expression, Expression] = [cast(first, ULINT), inUnitsOf(right, type)];
  if (a.family !== 'timeOfDay') return cast(operate(operator, ULINT, operands, span), type);
  return cast(shiftTimeOfDay(operator, operands, DAY_NS / (type.unitNs ?? 1n)), type);
}
