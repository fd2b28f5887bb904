import { hintForText } from '../../source/decimal-comma.js';
import type { Span } from '../../source/source-file.js';
import type { Problem } from './token.js';
import type { TimeLiteral, TimeTypeName } from './tree.js';

const SECOND = 1_000_000_000n;

/** The units of a duration in nanoseconds, in the order in which they must be written. */
const UNITS = new Map([
  ['D', 86_400n * SECOND],
  ['H', 3_600n * SECOND],
  ['M', 60n * SECOND],
  ['S', SECOND],
  ['MS', 1_000_000n],
  ['US', 1_000n],
  ['NS', 1n],
]);

interface Form {
  readonly type: 'TIME' | 'DATE' | 'TOD' | 'DT';
  readonly prefixes: readonly string[];
  readonly what: string;
  readonly example: string;
  read(text: string): bigint | undefined;
}

const FORMS: readonly Form[] = [
  { type: 'TIME', prefixes: ['T'], what: 'duration', example: '1m30s500ms', read: duration },
  { type: 'DATE', prefixes: ['D'], what: 'date', example: '2024-01-31', read: date },
  { type: 'TOD', prefixes: ['TIME_OF_DAY'], what: 'time of day', example: '23:59:30', read: clock },
  {
    type: 'DT',
    prefixes: ['DATE_AND_TIME'],
    what: 'date and time',
    example: '2024-01-31-23:59:30',
    read: dateAndClock,
  },
];

const TYPES = new Map(
  FORMS.flatMap(({ type, prefixes }) =>
    [type, ...prefixes].flatMap((prefix): [string, TimeTypeName][] => [
      [prefix, type],
      [`L${prefix}`, `L${type}`],
    ]),
  ),
);

/** The type that a prefix such as `T` or `LTIME_OF_DAY` stands for. */
export function timeTypeOf(prefix: string): TimeTypeName | undefined {
  return TYPES.get(prefix);
}

export function readTime(type: TimeTypeName, text: string, span: Span): TimeLiteral | Problem {
  const form = FORMS.find((each) => each.type === type.replace(/^L/, '')) as Form;
  const nanoseconds = form.read(text.toUpperCase().replaceAll('_', ''));
  if (nanoseconds !== undefined) return { kind: 'time', type, nanoseconds, span };
  const hint = hintForText(text, `Write it like ${type}#${form.example}.`);
  return { message: `'${text}' is not a valid ${form.what}.`, hint };
}

/** A decimal number of units, without passing through floating point. */
function scale(decimal: string, unit: bigint): bigint {
  const [whole = '', fraction = ''] = decimal.split('.');
  return (BigInt(whole + fraction) * unit) / 10n ** BigInt(fraction.length);
}

function duration(text: string): bigint | undefined {
  if (!/^[-+]?(\d+(\.\d+)?[A-Z]+)+$/.test(text)) return undefined;
  let total = 0n;
  let previous: bigint | undefined;
  for (const [, amount = '', name = ''] of text.matchAll(/([\d.]+)([A-Z]+)/g)) {
    const unit = UNITS.get(name);
    if (unit === undefined || (previous !== undefined && unit >= previous)) return undefined;
    total += scale(amount, unit);
    previous = unit;
  }
  return text.startsWith('-') ? -total : total;
}

function date(text: string): bigint | undefined {
  if (!/^\d{4}-\d+-\d+$/.test(text)) return undefined;
  const [year = 0, month = 0, day = 0] = text.split('-').map(Number);
  const midnight = new Date(0);
  midnight.setUTCFullYear(year, month - 1, day);
  const exists = midnight.getUTCMonth() === month - 1 && midnight.getUTCDate() === day;
  return exists ? BigInt(midnight.getTime()) * 1_000_000n : undefined;
}

function clock(text: string): bigint | undefined {
  const [, hours, minutes = '', seconds = '0'] = /^(\d+):(\d+)(?::([\d.]+))?$/.exec(text) ?? [];
  if (hours === undefined) return undefined;
  if (Number(hours) > 23 || Number(minutes) > 59 || Number(seconds) >= 60) return undefined;
  return (BigInt(hours) * 60n + BigInt(minutes)) * 60n * SECOND + scale(seconds, SECOND);
}

function dateAndClock(text: string): bigint | undefined {
  const split = text.lastIndexOf('-');
  const day = date(text.slice(0, split));
  const time = clock(text.slice(split + 1));
  return day === undefined || time === undefined ? undefined : day + time;
}
