// TOML as people type it. The libraries that parse it keep to the letter of its specification.
import { plain } from './typography.js';

/** A string or a comment. One that is not closed runs on, so that no text is searched twice. */
const NOT_CODE =
  /("""[^]*?(?:(?<!\\)"{3,5}|$)|'''[^]*?(?:'{3,5}|$)|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\n]*'?|#.*)/;

function mapParts(text: string, code: (part: string) => string, other: (part: string) => string) {
  const parts = text.split(NOT_CODE);
  return parts.map((part, index) => (index % 2 === 0 ? code(part) : other(part))).join('');
}

/** With plain spaces and minus signs, and `true` and `false` in lower case. No character moves. */
export function strictToml(text: string): string {
  const strict = (code: string) =>
    plain(code).replace(/\b(?:true|false)\b/gi, (word) => word.toLowerCase());
  return mapParts(text, strict, (other) => other);
}

/** Whether a comma stands between two digits anywhere outside the strings and the comments. */
export function hasCommaInDigits(text: string): boolean {
  return /\d,\d/.test(
    mapParts(
      text,
      (code) => code,
      () => ' ',
    ),
  );
}

/** The one of some names that differs from `name` at most in letter case. */
export function namesake(name: string, names: readonly string[]): string | undefined {
  return names.includes(name)
    ? name
    : names.find((each) => each.toLowerCase() === name.toLowerCase());
}
