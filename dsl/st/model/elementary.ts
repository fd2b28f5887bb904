// The elementary types and the ranges of their values.
import type { ElementaryName } from '../program.js';
import type { ElementaryType, Family } from './types.js';

const MILLISECOND = 1_000_000n;
const SECOND = 1_000_000_000n;
export const DAY_NS = 86_400n * SECOND;

function define(
  name: ElementaryName,
  family: Family,
  size: ElementaryType['size'],
  more: Partial<ElementaryType> = {},
): ElementaryType {
  return { kind: 'elementary', name, family, size, signed: false, ...more };
}

export const ELEMENTARY: Readonly<Record<ElementaryName, ElementaryType>> = {
  BOOL: define('BOOL', 'boolean', 1),
  SINT: define('SINT', 'integer', 1, { signed: true }),
  INT: define('INT', 'integer', 2, { signed: true }),
  DINT: define('DINT', 'integer', 4, { signed: true }),
  LINT: define('LINT', 'integer', 8, { signed: true }),
  USINT: define('USINT', 'integer', 1),
  UINT: define('UINT', 'integer', 2),
  UDINT: define('UDINT', 'integer', 4),
  ULINT: define('ULINT', 'integer', 8),
  BYTE: define('BYTE', 'integer', 1),
  WORD: define('WORD', 'integer', 2),
  DWORD: define('DWORD', 'integer', 4),
  LWORD: define('LWORD', 'integer', 8),
  REAL: define('REAL', 'real', 4, { signed: true }),
  LREAL: define('LREAL', 'real', 8, { signed: true }),
  TIME: define('TIME', 'duration', 4, { unitNs: MILLISECOND }),
  LTIME: define('LTIME', 'duration', 8, { unitNs: 1n }),
  DATE: define('DATE', 'date', 4, { unitNs: SECOND }),
  LDATE: define('LDATE', 'date', 8, { unitNs: 1n }),
  TOD: define('TOD', 'timeOfDay', 4, { unitNs: MILLISECOND }),
  LTOD: define('LTOD', 'timeOfDay', 8, { unitNs: 1n }),
  DT: define('DT', 'dateTime', 4, { unitNs: SECOND }),
  LDT: define('LDT', 'dateTime', 8, { unitNs: 1n }),
  CHAR: define('CHAR', 'character', 1),
  WCHAR: define('WCHAR', 'character', 2),
};

export const { BOOL, SINT, INT, DINT, LINT, UDINT, ULINT } = ELEMENTARY;
export const { BYTE, WORD, DWORD, LWORD, REAL, LREAL, TIME, LTIME } = ELEMENTARY;

/** Every spelling of an elementary type. */
export const ELEMENTARY_BY_NAME: ReadonlyMap<string, ElementaryType> = new Map(
  Object.entries({
    ...ELEMENTARY,
    BIT: { ...BOOL, packed: true },
    TIME_OF_DAY: ELEMENTARY.TOD,
    LTIME_OF_DAY: ELEMENTARY.LTOD,
    DATE_AND_TIME: ELEMENTARY.DT,
    LDATE_AND_TIME: ELEMENTARY.LDT,
    __XINT: DINT,
    __UXINT: UDINT,
    __XWORD: DWORD,
    XINT: DINT,
    UXINT: UDINT,
    XWORD: DWORD,
  }),
);

export const SIGNED_BY_SIZE = { 1: SINT, 2: INT, 4: DINT, 8: LINT } as const;
export const BITS_BY_SIZE = { 1: BYTE, 2: WORD, 4: DWORD, 8: LWORD } as const;

type Limits = readonly [bigint, bigint];

function limitsBySize(signed: boolean): Record<ElementaryType['size'], Limits> {
  const limits = (bits: bigint): Limits =>
    signed ? [-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n] : [0n, (1n << bits) - 1n];
  return { 1: limits(8n), 2: limits(16n), 4: limits(32n), 8: limits(64n) };
}

const [SIGNED_LIMITS, UNSIGNED_LIMITS] = [limitsBySize(true), limitsBySize(false)];

/** The least and the greatest value of any elementary type but a real. */
export function limitsOf({ family, size, signed }: ElementaryType): Limits {
  if (family === 'boolean') return [0n, 1n];
  return (signed ? SIGNED_LIMITS : UNSIGNED_LIMITS)[size];
}

export function fits(value: bigint, type: ElementaryType): boolean {
  const limits = limitsOf(type);
  return value >= limits[0] && value <= limits[1];
}

/** Whether every value of `inner` is a value of `outer`. */
export function holds(outer: ElementaryType, inner: ElementaryType): boolean {
  const limits = limitsOf(inner);
  return outer === inner || (fits(limits[0], outer) && fits(limits[1], outer));
}

export function wrap(value: bigint, { family, size, signed }: ElementaryType): bigint {
  if (family === 'boolean') return value & 1n;
  return signed ? BigInt.asIntN(size * 8, value) : BigInt.asUintN(size * 8, value);
}
