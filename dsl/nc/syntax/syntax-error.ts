// A short message for a block that does not match, in place of every alternative that Ohm tried.
import { DECIMAL_POINT_HINT } from '../../source/decimal-comma.js';
import { Problem } from '../problem.js';

function count(text: string, character: string): number {
  return text.split(character).length - 1;
}

function likelyFix(code: string, at: number, written: string): string | undefined {
  const rest = code.slice(at);
  if (count(code.replaceAll('\\"', ''), '"') % 2 === 1) return "Close the string with '\"'.";
  if (count(code, '[') > count(code, ']')) return "Add the missing ']'.";
  if (count(code, '[') < count(code, ']')) return "Add the missing '['.";
  if (/^,\d/.test(rest)) return DECIMAL_POINT_HINT;
  if (rest.startsWith('=') && code.includes('$')) return "Compare with '=='.";
  if (code.slice(Math.max(0, at - 1)).startsWith('<>')) return "'Not equal' is '!='.";
  if (/^[“”„']/.test(rest)) return "Write quotes as '\"'.";
  if (/\$ELSE\s+IF/i.test(code)) return 'Write $ELSEIF as one word.';
  if (code.includes('$') && /^[A-Z]/i.test(rest)) return 'Put the words on a line of their own.';
  if (/^[^"]*"[^"]*"\s*=\s*$/.test(code.slice(0, at))) return "Put the macro's text in quotes.";
  if (rest.startsWith('"')) return 'If this is a macro, define it first: "name" = "text".';
  if (/#\s*MACRO\s+\w+$/.test(code.slice(0, at)) && rest.startsWith('.'))
    return 'A name with its namespace goes in quotes: #MACRO ["Acme.DeepRib"] [Depth=5].';
  if (/^[#$%]/.test(rest))
    return `A block holds only one '${rest.charAt(0)}' command, and no words.`;
  if (/[A-Z=*/+-]\(|[=*/+-]\s+\(/i.test(written)) {
    return 'Round brackets hold comments. Group with square ones: [1 + 2], SIN[30].';
  }
  return undefined;
}

/** `written` is the block with its comments. */
export function syntaxError(code: string, at: number, written: string): Problem {
  const hint = likelyFix(code, at, written);
  const [token] = /^(?:[\w.]+|\S)/.exec(code.slice(at)) ?? [];
  if (token === undefined) {
    const end = code.trimEnd().length;
    return new Problem('nc-syntax', 'The block ends too soon.', { start: end - 1, end }, hint);
  }
  const shown = /\p{C}/u.test(token) ? `character ${token.charCodeAt(0)}` : `'${token}'`;
  const range = { start: at, end: at + token.length };
  return new Problem('nc-syntax', `Unexpected ${shown}.`, range, hint);
}
