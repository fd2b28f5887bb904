// Finds out whether a statement is also valid with some of its commas as decimal ones.
import { hasFraction, readAsTwo, type Split, splitsIn } from '../source/decimal-comma.js';
import { warning } from '../source/diagnostic.js';
import type { Statement, Value } from './parse.js';

/** The order of a statement's values, as places that count from 0. */
export interface Form {
  /** The place after a value, or nothing if it cannot stand here. */
  next(place: number, value: Value['value']): number | undefined;
  canEndAt(place: number): boolean;
}

/** The first split of a reading, by the place that the reading has come to. */
type Readings = Map<number, Split>;

/** `all` makes each of the splits a decimal number, and otherwise any choice of them will do. */
function decimalReading(values: readonly Value[], form: Form, splits: Split[], all: boolean) {
  const splitAt = new Map(splits.map((split) => [split.index, split]));
  const reached = Array.from({ length: values.length + 1 }, (): Readings => new Map());
  const goOn = (index: number, place: number | undefined, first: Split) => {
    if (place !== undefined && !reached[index]?.has(place)) reached[index]?.set(place, first);
  };
  /** The place of the reading that has had no decimal comma so far. */
  let plain: number | undefined = 0;
  for (const [index, { value }] of values.entries()) {
    const split = splitAt.get(index);
    // No rule turns on the digits of a fraction, only on whether there is one.
    const joined = Number(value) + (Number(value) < 0 ? -0.5 : 0.5);
    if (split && plain !== undefined) goOn(index + 2, form.next(plain, joined), split);
    for (const [place, first] of reached[index] ?? []) {
      if (split) goOn(index + 2, form.next(place, joined), first);
      if (!split || !all) goOn(index + 1, form.next(place, value), first);
    }
    plain = plain === undefined || (split && all) ? undefined : form.next(plain, value);
  }
  return [...(reached.at(-1) ?? [])].find(([place]) => form.canEndAt(place))?.[1];
}

/** Warns if the statement has such a reading. */
export function doubtCommas(statement: Statement, form: Form, all = false): void {
  const { values, span, doubts } = statement;
  const { source } = span;
  const spans = values.map((value) => value.span);
  const hasPoint = values.some(({ value }) => typeof value === 'number' && value % 1 !== 0);
  // Whoever writes 4.2 does not write a whole number as 0,0.
  const splits = splitsIn(source.text, spans).filter(
    (split) => !hasPoint || hasFraction(source.text, split),
  );
  const split = splits.length > 0 && decimalReading(values, form, splits, all);
  if (!split) return;
  const { message, hint } = readAsTwo(source.text, split);
  doubts.push(warning('decimal-comma', source.span(split.start, split.end), message, hint));
}
