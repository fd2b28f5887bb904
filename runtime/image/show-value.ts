// Values as Structured Text would write them.

export type Shown = string | number | bigint | boolean;

const BIT_STRING_DIGITS: Readonly<Record<string, number>> = {
  BYTE: 2,
  WORD: 4,
  DWORD: 8,
  LWORD: 16,
};
const ESCAPES: Readonly<Record<string, string>> = { '\n': '$N', '\r': '$R', '\t': '$T' };
const DURATION_UNITS = [
  ['d', 86_400_000_000_000n],
  ['h', 3_600_000_000_000n],
  ['m', 60_000_000_000n],
  ['s', 1_000_000_000n],
  ['ms', 1_000_000n],
  ['us', 1_000n],
  ['ns', 1n],
] as const;

function duration(nanoseconds: bigint): string {
  let text = '';
  for (const [name, unit] of DURATION_UNITS) {
    if (nanoseconds >= unit) text += `${nanoseconds / unit}${name}`;
    nanoseconds %= unit;
  }
  return text || '0s';
}

/** The fewest digits that give the same 32-bit value again. */
function single(value: number): string {
  for (let digits = 1; digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(value);
}

function quoted(text: string, quote: string): string {
  const escaped = text.replace(new RegExp(`[$\n\r\t${quote}]`, 'g'), (c) => ESCAPES[c] ?? `$${c}`);
  return quote + escaped + quote;
}

const iso = (milliseconds: number) => new Date(milliseconds).toISOString();

export function showValue(type: string, value: Shown): string {
  const digits = BIT_STRING_DIGITS[type];
  if (digits) return `16#${BigInt(value).toString(16).toUpperCase().padStart(digits, '0')}`;
  switch (type) {
    case 'BOOL':
      return value ? 'TRUE' : 'FALSE';
    case 'REAL':
      return single(Number(value));
    case 'STRING':
      return quoted(String(value), "'");
    case 'WSTRING':
      return quoted(String(value), '"');
    case 'TIME':
      return `T#${duration(BigInt(value) * 1_000_000n)}`;
    case 'LTIME':
      return `LTIME#${duration(BigInt(value))}`;
    case 'DATE':
      return `D#${iso(Number(value) * 1000).slice(0, 10)}`;
    case 'DT':
      return `DT#${iso(Number(value) * 1000)
        .slice(0, 19)
        .replace('T', '-')}`;
    case 'TOD':
      return `TOD#${iso(Number(value)).slice(11, 23).replace('.000', '')}`;
    default:
      return String(value);
  }
}
