// Reals, dates and times as text, in the form of their literals, and back.
import { SourceFile } from '../../dsl/source/source-file.js';
import { DAY_NS, ELEMENTARY } from '../../dsl/st/model/elementary.js';
import type { ElementaryName } from '../../dsl/st/program.js';
import { readTime, timeTypeOf } from '../../dsl/st/syntax/time-literals.js';

const SECOND_NS = 1_000_000_000n;
const NOWHERE = new SourceFile('', '').span(0);

const DURATION_UNITS = [
  ['d', DAY_NS],
  ['h', 3600n * SECOND_NS],
  ['m', 60n * SECOND_NS],
  ['s', SECOND_NS],
  ['ms', 1_000_000n],
  ['us', 1000n],
  ['ns', 1n],
] as const;

/** The fewest digits that read back as the same REAL. Nine always do. */
export function shortestSingle(value: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return rounded;
  }
  return Number(value.toPrecision(9));
}

export function formatReal(value: number, type: ElementaryName): string {
  if (Number.isNaN(value)) return 'NaN';
  if (!Number.isFinite(value)) return value < 0 ? '-Inf' : 'Inf';
  const [digits = '', exponent] = `${type === 'REAL' ? shortestSingle(value) : value}`.split('e');
  const mantissa = digits.includes('.') ? digits : `${digits}.0`;
  return exponent ? `${mantissa}E${Number(exponent)}` : mantissa;
}

/** Reads as far as the text is a number. With none, it gives 0. */
export function parseReal(text: string, type: ElementaryName): number {
  if (type === 'BOOL') return Number(/^\s*(TRUE|1)\s*$/i.test(text));
  if (/^\s*NaN/i.test(text)) return NaN;
  return Number.parseFloat(text.replaceAll('_', '').replace(/inf(inity)?/i, 'Infinity')) || 0;
}

function formatDuration(nanoseconds: bigint, zero: string): string {
  let rest = nanoseconds;
  const parts = DURATION_UNITS.map(([name, unit]) => {
    const count = rest / unit;
    rest %= unit;
    return count === 0n ? '' : `${count}${name}`;
  });
  return parts.join('') || zero;
}

export function formatTime(count: bigint, type: ElementaryName): string {
  const { family, size, unitNs = 1n } = ELEMENTARY[type];
  const nanoseconds = BigInt.asUintN(64, count) * unitNs;
  if (type === 'TIME') return `T#${formatDuration(nanoseconds, '0ms')}`;
  if (type === 'LTIME') return `LTIME#${formatDuration(nanoseconds, '0ns')}`;
  const moment = new Date(Number(nanoseconds / 1_000_000n)).toISOString();
  const [day, clock] = [moment.slice(0, 10), moment.slice(11, 19)];
  const digits = `${nanoseconds % SECOND_NS}`.padStart(9, '0').slice(0, size === 8 ? 9 : 3);
  const time = Number(digits) === 0 ? clock : `${clock}.${digits}`;
  if (family === 'date') return `${size === 8 ? type : 'D'}#${day}`;
  return family === 'timeOfDay' ? `${type}#${time}` : `${type}#${day}-${time}`;
}

/** The prefix, such as `T#`, may be left out. Text that is no such value gives 0. */
export function parseTime(text: string, type: ElementaryName): bigint {
  const literalType = timeTypeOf(type);
  const literal = literalType && readTime(literalType, text.trim().replace(/^\w+#/, ''), NOWHERE);
  if (!literal || !('nanoseconds' in literal) || literal.nanoseconds < 0n) return 0n;
  return BigInt.asIntN(64, literal.nanoseconds / (ELEMENTARY[type].unitNs ?? 1n));
}
