// The lists of a block, in which a decimal comma would make one value more.
import {
  doubtAbout,
  likeliest,
  readAsTwo,
  type Split,
  splitBySpacing,
  splitNumber,
  splitsIn,
} from '../../source/decimal-comma.js';
import { Problem, type Range } from '../problem.js';
import type { Entry } from './tree.js';

function problemWith(block: string, { start, end }: Range, wording: typeof doubtAbout): Problem {
  const { message, hint } = wording(block, { start, end });
  return new Problem('decimal-comma', message, { start, end }, hint);
}

export function refuseCommaInList(block: string, values: readonly Range[]): void {
  const [number] = splitBySpacing(block, values);
  if (number) throw problemWith(block, number, doubtAbout);
}

/** No command takes two values for one name, so `POS=1,5` needs no other sign. */
export function refuseCommaInEntries(block: string, entries: readonly Entry[]): void {
  for (const [index, { key, value }] of entries.entries()) {
    const next = entries[index + 1];
    const number = next && key !== undefined && splitNumber(block, value, next);
    if (number) throw problemWith(block, number, doubtAbout);
  }
  refuseCommaInList(block, entries);
}

/**
 * Whether the decimal reading is a loop that anyone would write, and another than the list's.
 * `1,10,1` has none: `1.10, 1` does not repeat, and `1, 10.1` is the same. A variable is NaN.
 */
function givesOtherLoop([first, last, step]: readonly string[], { index }: Split): boolean {
  const [from, to] = index === 0 ? [`${first}.${last}`, step] : [first, `${last}.${step}`];
  const isSame = index === 1 && step === '1' && Number.isInteger(Number(first));
  return !isSame && !(Number(to) - Number(from) < 1);
}

/** `$FOR` alone can do with a value less: its step. */
export function doubtInBounds(block: string, bounds: readonly Range[]): Problem | undefined {
  if (bounds.length !== 3) return undefined;
  const written = bounds.map(({ start, end }) => block.slice(start, end));
  const splits = splitsIn(block, bounds).filter((split) => givesOtherLoop(written, split));
  const number = likeliest(block, splits);
  return number && problemWith(block, number, readAsTwo);
}
