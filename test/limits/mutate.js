// Damages a text as slips of the hand, bad merges and bad disks do.

const NUMBERS = '0 1 -1 0.0000001 255 32768 99999 2147483648 1e308 99999999999999999999 0,5'.split(
  ' ',
);
const SIGNS = [
  ...'()[]{}<>"\'#$%&*+,-./:;=@\\^_ \t\n\0\x1Aµ−😀',
  '(*',
  '..',
  ':=',
  'null',
  '[]',
  '{}',
];
/** Each is a property of every JavaScript object, and so a trap for a table of names. */
const NAMES = ['constructor', '__proto__', 'toString'];
const TOKEN = /\d+(?:\.\d+)?|[A-Za-z_]\w*|\s+|[^]/g;

const tokensOf = (text) => text.match(TOKEN) ?? [];
const linesOf = (text) => text.split(/(?<=\n)/);

function changed(parts, { pick }, fits, change) {
  const at = pick(parts.flatMap((part, index) => (fits.test(part) ? index : [])));
  return (at === undefined ? parts : parts.with(at, change(parts[at]))).join('');
}

/** Most keep the text well formed, so that they reach what lies behind the parser. */
const MUTATIONS = [
  (text, choose) => changed(tokensOf(text), choose, /^\d/, () => choose.pick(NUMBERS)),
  (text, choose) => changed(tokensOf(text), choose, /^\d/, () => String(choose.below(100))),
  (text, choose, other) => {
    const words = tokensOf(text + text + other).filter((token) => /^[A-Z_]/i.test(token));
    return changed(tokensOf(text), choose, /^[A-Z_]/i, () => choose.pick([...words, ...NAMES]));
  },
  (text, choose) => changed(tokensOf(text), choose, /\S/, () => ''),
  (text, choose) => changed(tokensOf(text), choose, /\S/, () => choose.pick(SIGNS)),
  (text, choose) => changed(tokensOf(text), choose, /\S/, (token) => choose.pick(SIGNS) + token),
  (text, choose) => changed(linesOf(text), choose, /\S/, () => ''),
  (text, choose) => changed(linesOf(text), choose, /\S/, (line) => line.repeat(2)),
  (text, choose) =>
    changed(linesOf(text), choose, /\S/, (line) => choose.pick(linesOf(text)) + line),
  (text, choose, other) =>
    changed(linesOf(text), choose, /\S/, (line) => choose.pick(linesOf(other)) + line),
];

/** `other` is a second text of the same format, to borrow words and lines from. */
export function mutate(text, other, choose) {
  let result = text;
  for (let count = 1 + choose.below(3); count > 0; count--) {
    result = choose.pick(MUTATIONS)(result, choose, other);
  }
  const bytes = Buffer.from(result);
  const fate = choose.below(20);
  if (fate === 0) return bytes.subarray(0, choose.below(bytes.length));
  if (fate === 1) bytes[choose.below(bytes.length)] = choose.below(256);
  return bytes;
}
