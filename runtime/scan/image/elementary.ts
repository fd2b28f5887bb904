import type { ElementaryName } from '../../../dsl/st/program.js';

type Width = 1 | 2 | 4 | 8;

export interface IntegerLayout {
  readonly size: Width;
  readonly signed: boolean;
  /** For a date or a time: what one count stands for. */
  readonly unitNs?: bigint;
}

const signed = (size: Width): IntegerLayout => ({ size, signed: true });
const unsigned = (size: Width, unitNs?: bigint): IntegerLayout => ({ size, signed: false, unitNs });

export type IntegerName = Exclude<ElementaryName, 'BOOL' | 'REAL' | 'LREAL'>;

/** How each type that is a whole number lies in memory. */
export const INTEGERS: Readonly<Record<IntegerName, IntegerLayout>> = {
  SINT: signed(1),
  INT: signed(2),
  DINT: signed(4),
  LINT: signed(8),
  USINT: unsigned(1),
  UINT: unsigned(2),
  UDINT: unsigned(4),
  ULINT: unsigned(8),
  BYTE: unsigned(1),
  WORD: unsigned(2),
  DWORD: unsigned(4),
  LWORD: unsigned(8),
  CHAR: unsigned(1),
  WCHAR: unsigned(2),
  TIME: unsigned(4, 1_000_000n),
  TOD: unsigned(4, 1_000_000n),
  DATE: unsigned(4, 1_000_000_000n),
  DT: unsigned(4, 1_000_000_000n),
  LTIME: unsigned(8, 1n),
  LTOD: unsigned(8, 1n),
  LDATE: unsigned(8, 1n),
  LDT: unsigned(8, 1n),
};

export function readElementary(
  name: ElementaryName,
  bytes: Buffer,
  at: number,
): boolean | number | bigint {
  if (name === 'BOOL') return bytes[at] !== 0;
  if (name === 'REAL') return bytes.readFloatLE(at);
  if (name === 'LREAL') return bytes.readDoubleLE(at);
  const { size, signed } = INTEGERS[name];
  if (size === 8) return signed ? bytes.readBigInt64LE(at) : bytes.readBigUInt64LE(at);
  return signed ? bytes.readIntLE(at, size) : bytes.readUIntLE(at, size);
}

export function integerRange({ size, signed }: IntegerLayout): [bigint, bigint] {
  const count = 1n << BigInt(size * 8);
  return signed ? [-count / 2n, count / 2n - 1n] : [0n, count - 1n];
}

/** The low `size` bytes of a whole number, in two's complement. */
export function integerBytes(value: bigint, size: number): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64LE(BigInt.asUintN(64, value));
  return bytes.subarray(0, size);
}
