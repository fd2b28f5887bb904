// Compares values that lie in the PLC's memory. Each function says how they differ, if they do.
import { ELEMENTARY } from '../../dsl/st/model/elementary.js';
import type { ElementaryName, SymbolTable, TypeInfo } from '../../dsl/st/program.js';
import { readElementary } from '../image/elementary.js';
import { indicesAt } from '../image/indices.js';
import { type Shown, showValue } from '../image/show-value.js';
import { decodeValue } from '../image/values.js';

/** The types of `__SYSTEM.TYPE_CLASS` that can be shown. Any other is compared byte by byte. */
const TYPE_CLASSES: Readonly<Record<number, ElementaryName | 'STRING' | 'WSTRING'>> = {
  0: 'BOOL',
  2: 'BYTE',
  3: 'WORD',
  4: 'DWORD',
  5: 'LWORD',
  6: 'SINT',
  7: 'INT',
  8: 'DINT',
  9: 'LINT',
  10: 'USINT',
  11: 'UINT',
  12: 'UDINT',
  13: 'ULINT',
  14: 'REAL',
  15: 'LREAL',
  16: 'STRING',
  17: 'WSTRING',
  18: 'TIME',
  19: 'DATE',
  20: 'DT',
  21: 'TOD',
  37: 'LTIME',
};

const NO_SYMBOLS: SymbolTable = { types: [], roots: [] };

export function difference(type: string, expected: Shown, actual: Shown, delta = 0): string {
  const within = delta > 0 ? ` ± ${showValue(type, delta)}` : '';
  return `expected ${showValue(type, expected)}${within}, actual ${showValue(type, actual)}`;
}

/** What an ANY input holds. */
export interface AnyValue {
  readonly typeClass: number;
  readonly bytes: Buffer;
}

function read({ typeClass, bytes }: AnyValue): Shown | undefined {
  const name = TYPE_CLASSES[typeClass];
  if (name === undefined) return undefined;
  if (name !== 'STRING' && name !== 'WSTRING') return readElementary(name, bytes, 0);
  const size = bytes.length;
  const type: TypeInfo = { kind: 'string', wide: name === 'WSTRING', capacity: size, size };
  return decodeValue(NO_SYMBOLS, type, bytes) as string;
}

function describe(value: AnyValue): string {
  const [name, shown] = [TYPE_CLASSES[value.typeClass], read(value)];
  if (name && shown !== undefined) return `the ${name} ${showValue(name, shown)}`;
  return `${value.bytes.length} bytes of type class ${value.typeClass}`;
}

export function compareAny(expected: AnyValue, actual: AnyValue): string | undefined {
  const name = TYPE_CLASSES[expected.typeClass];
  const sameSize = name !== undefined || expected.bytes.length === actual.bytes.length;
  if (expected.typeClass !== actual.typeClass || !sameSize) {
    return `the types differ: expected ${describe(expected)}, actual ${describe(actual)}`;
  }
  if (name !== undefined) {
    const [want = '', got = ''] = [read(expected), read(actual)];
    return want === got ? undefined : difference(name, want, got);
  }
  const at = expected.bytes.findIndex((byte, index) => byte !== actual.bytes[index]);
  if (at < 0) return undefined;
  return `at byte ${at}, ${difference('BYTE', expected.bytes[at] ?? 0, actual.bytes[at] ?? 0)}`;
}

export interface ArrayValue {
  readonly bounds: readonly (readonly [number, number])[];
  /** From its first element to the end of the memory. */
  readonly bytes: Buffer;
}

function sizeOf(type: ElementaryName): number {
  return ELEMENTARY[type].size;
}

export function compareArrays(
  type: ElementaryName,
  delta: number,
  expected: ArrayValue,
  actual: ArrayValue,
): string | undefined {
  const lengthsOf = ({ bounds }: ArrayValue) => bounds.map(([low, high]) => high - low + 1);
  const [want, got] = [expected, actual].map((array) => lengthsOf(array).join(' × '));
  if (want !== got) return `expected ${want} elements, actual ${got}`;
  const count = lengthsOf(expected).reduce((product, length) => product * length);
  for (let at = 0; at < count; at++) {
    const left = readElementary(type, expected.bytes, at * sizeOf(type));
    const right = readElementary(type, actual.bytes, at * sizeOf(type));
    if (left === right) continue;
    const distance = Math.abs(Number(left) - Number(right));
    if (delta > 0 && (type === 'REAL' ? Math.fround(distance) : distance) <= delta) continue;
    const index = indicesAt(actual.bounds, at).join(', ');
    return `at [${index}], ${difference(type, left, right, delta)}`;
  }
  return undefined;
}
