import { ELEMENTARY } from '../../dsl/st/model/elementary.js';
import type { ElementaryName } from '../../dsl/st/program.js';

export function readElementary(
  name: ElementaryName,
  bytes: Buffer,
  at: number,
): boolean | number | bigint {
  if (name === 'BOOL') return bytes[at] !== 0;
  if (name === 'REAL') return bytes.readFloatLE(at);
  if (name === 'LREAL') return bytes.readDoubleLE(at);
  const { size, signed } = ELEMENTARY[name];
  if (size === 8) return signed ? bytes.readBigInt64LE(at) : bytes.readBigUInt64LE(at);
  return signed ? bytes.readIntLE(at, size) : bytes.readUIntLE(at, size);
}

/** The low `size` bytes of a whole number, in two's complement. */
export function integerBytes(value: bigint, size: number): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64LE(BigInt.asUintN(64, value));
  return bytes.subarray(0, size);
}
