// In a list, `1,5` is two values to Sinker, and may be one to whoever wrote it.

/** Some characters of a text. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

/** Two neighbours in a list that can be one number. `index` is that of the first. */
export interface Split extends Extent {
  readonly index: number;
}

export const DECIMAL_POINT_HINT = 'Write decimals with a point, not a decimal comma.';

/** Not the end of a name, a fraction, an exponent or a literal such as 16#10. */
const ENDS_IN_WHOLE_NUMBER = /(?:(?<![\w.#]|\dE[-+])|(?<=REAL#))\d[\d_]*$/i;
const STARTS_WITH_DIGITS = /^\d[\d_]*(?:E[-+]?\d+)?(?![\w.#])/i;
/** More digits than any number has. */
const REACH = 40;

/** An error's own hint, and after it the one for a decimal comma. */
export function withPointHint(hint?: string): string {
  return hint === undefined
    ? DECIMAL_POINT_HINT
    : `${hint.replace(/(?<![.?])$/, '.')} ${DECIMAL_POINT_HINT}`;
}

/** For a text that has been refused: its hint, which names a decimal comma if the text has one. */
export function hintForText(text: string, hint?: string): string | undefined {
  return /\d,\d/.test(text) ? withPointHint(hint) : hint;
}

/** The two neighbours as one number, if nothing but a comma stands between their digits. */
export function splitNumber(text: string, left: Extent, right: Extent): Extent | undefined {
  if (right.start !== left.end + 1 || text[left.end] !== ',') return undefined;
  const whole = ENDS_IN_WHOLE_NUMBER.exec(
    text.slice(Math.max(left.start, left.end - REACH), left.end),
  );
  const fraction = STARTS_WITH_DIGITS.exec(text.slice(right.start, right.start + REACH));
  if (!whole || !fraction) return undefined;
  return { start: left.end - whole[0].length, end: right.start + fraction[0].length };
}

/** Each comma of a list that could be a decimal one. */
export function splitsIn(text: string, values: readonly Extent[]): Split[] {
  return values.slice(1).flatMap((right, index) => {
    const number = splitNumber(text, values[index] as Extent, right);
    return number ? { ...number, index } : [];
  });
}

/** Those that the list's spacing shows to be decimal, as in `[1,5, 2]`: a space follows the others. */
export function splitBySpacing(text: string, values: readonly Extent[]): Split[] {
  const splits = splitsIn(text, values);
  const spaced = values.filter(({ start }, at) => start > (values[at - 1]?.end ?? Infinity) + 1);
  // A comma with no space that cannot be a decimal one shows that the writer leaves spaces out.
  const leavesSpacesOut =
    splits.length + spaced.length < values.length - 1 ||
    splits.some(({ index }, at) => splits[at - 1]?.index === index - 1);
  return spaced.length > 0 && !leavesSpacesOut ? splits : [];
}

/** `1,5` has one, and `1,0` has none. */
export function hasFraction(text: string, { start, end }: Extent): boolean {
  return !/,0+$/.test(text.slice(start, end));
}

/** The one that a message is about, since a list gets only one. */
export function likeliest(text: string, splits: readonly Split[]): Split | undefined {
  return splits.findLast((split) => hasFraction(text, split)) ?? splits[0];
}

function formsOf(text: string, { start, end }: Extent) {
  const written = text.slice(start, end);
  return { written, one: written.replace(',', '.'), two: written.replace(',', ', ') };
}

/** The words of an error, where there are signs that the comma is a decimal one. */
export function doubtAbout(text: string, number: Extent) {
  const { written, one, two } = formsOf(text, number);
  return {
    message: `'${written}' can be one number with a decimal comma, or two values.`,
    hint: `Write ${one} for one, or ${two} for two.`,
  };
}

/** The words of a warning, where both readings are valid. */
export function readAsTwo(text: string, number: Extent) {
  const { written, one, two } = formsOf(text, number);
  return {
    message: `'${written}' is read as two values, not as one number with a decimal comma.`,
    hint: `Write ${one} for one number. For two, write ${two}, with a space after each comma of the list.`,
  };
}
