// ST literals as a user types them on the command line. Each reader gives undefined for other text.
import { durationParts } from '../../project/duration.js';

const TYPE_PREFIX = /^[a-z]+#/i;
const RADIX_PREFIX: Readonly<Record<string, string>> = { 2: '0b', 8: '0o', 16: '0x' };

function bare(text: string): string {
  return text.trim().replace(TYPE_PREFIX, '').replaceAll('_', '');
}

export function parseBool(text: string): boolean | undefined {
  const word = bare(text).toUpperCase();
  if (word === 'TRUE' || word === '1') return true;
  return word === 'FALSE' || word === '0' ? false : undefined;
}

export function parseInteger(text: string): bigint | undefined {
  const match = /^([-+]?)(?:(\d+)|(2)#([01]+)|(8)#([0-7]+)|(16)#([\da-f]+))$/i.exec(bare(text));
  if (!match) return undefined;
  const [radix = '', digits] = match.slice(2).filter(Boolean);
  const magnitude = BigInt(digits === undefined ? radix : `${RADIX_PREFIX[radix]}${digits}`);
  return match[1] === '-' ? -magnitude : magnitude;
}

export function parseReal(text: string): number | undefined {
  const number = bare(text);
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(number) ? Number(number) : undefined;
}

/** Exact, since an LTIME has more digits than a double. */
function scaled(decimal: string, unitNs: number): bigint {
  const [whole = '', fraction = ''] = decimal.split('.');
  return (BigInt(whole + fraction) * BigInt(unitNs)) / 10n ** BigInt(fraction.length);
}

export function parseTimeNs(text: string): bigint | undefined {
  return durationParts(text)?.reduce((sum, { amount, unitNs }) => sum + scaled(amount, unitNs), 0n);
}

export function parseTimeOfDayNs(text: string): bigint | undefined {
  const match = /^(?:\w+#)?([01]?\d|2[0-3]):([0-5]?\d)(?::([0-5]?\d(?:\.\d+)?))?$/.exec(
    text.trim(),
  );
  if (!match) return undefined;
  const [, hours = '', minutes = '', seconds = '0'] = match;
  return scaled(hours, 3600e9) + scaled(minutes, 60e9) + scaled(seconds, 1e9);
}

/** Nanoseconds since 1970. */
export function parseDateNs(text: string): bigint | undefined {
  const match = /^(?:\w+#)?(\d{4})-(\d\d?)-(\d\d?)$/.exec(text.trim());
  if (!match) return undefined;
  const [year = 0, month = 0, day = 0] = match.slice(1).map(Number);
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 ? BigInt(date.getTime()) * 1_000_000n : undefined;
}

export function parseDateAndTimeNs(text: string): bigint | undefined {
  const cut = text.lastIndexOf('-');
  const date = parseDateNs(text.slice(0, cut));
  const time = parseTimeOfDayNs(text.slice(cut + 1));
  return date === undefined || time === undefined ? undefined : date + time;
}
