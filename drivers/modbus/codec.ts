// Between one value in the process image and its registers.
import {
  type ElementaryName,
  integerBytes,
  limitsOf,
  ELEMENTARY,
  type ModbusMapping,
  readElementary,
  type TypeInfo,
} from '../../runtime/index.js';

export type NumberType = Exclude<ElementaryName, 'BOOL'>;

export interface Codec {
  readonly registers: number;
  /** `clipped` is called if the value is beyond what the registers can hold. */
  encode(variable: Buffer, clipped: () => void): Buffer;
  /** Undefined if the variable cannot hold what the registers do. */
  decode(registers: Buffer): Buffer | undefined;
}

type Order = ModbusMapping['order'];

const GREATEST_REAL = (2 - 2 ** -23) * 2 ** 127;

export function isReal(type: NumberType): type is 'REAL' | 'LREAL' {
  return type === 'REAL' || type === 'LREAL';
}

function sizeOf(type: NumberType): number {
  return ELEMENTARY[type].size;
}

/** A variable travels as its own type, except that a byte takes a whole register. */
export function naturalWireType(type: NumberType): NumberType {
  if (sizeOf(type) > 1) return type;
  return type === 'SINT' ? 'INT' : 'UINT';
}

/** Between little-endian bytes and the wire, either way. A is the most significant byte. */
function reorder(bytes: Buffer, order: Order = 'ABCD'): Buffer {
  const copy = Buffer.from(bytes);
  if (order === 'ABCD' || order === 'BADC') copy.reverse();
  return order === 'BADC' || order === 'CDAB' ? copy.swap16() : copy;
}

/** Stores the nearest value that a type has. Halves round away from zero. */
function store(type: NumberType, value: number | bigint): { bytes: Buffer; fits: boolean } {
  if (isReal(type)) {
    const stored = (type === 'REAL' ? Float32Array : Float64Array).of(Number(value));
    const fits = Number.isFinite(stored[0]) || !Number.isFinite(Number(value));
    if (!fits) stored[0] = Math.sign(Number(value)) * GREATEST_REAL;
    return { bytes: Buffer.from(stored.buffer), fits };
  }
  const [least, greatest] = limitsOf(ELEMENTARY[type]);
  const whole = typeof value === 'bigint' ? value : Math.sign(value) * Math.round(Math.abs(value));
  const fits = whole >= least && whole <= greatest;
  let nearest = fits ? BigInt(whole) : 0n;
  if (whole < least) nearest = least;
  if (whole > greatest) nearest = greatest;
  return { bytes: integerBytes(nearest, sizeOf(type)), fits };
}

/** variable = registers × scale + offset. With neither, 64-bit integers stay exact. */
export function numberCodec(own: NumberType, wire: NumberType, mapping: ModbusMapping): Codec {
  const { order, scale = 1, offset = 0 } = mapping;
  const scaled = scale !== 1 || offset !== 0;
  const registers = sizeOf(wire) / 2;
  if (own === wire && !scaled) {
    const swap = (bytes: Buffer) => reorder(bytes, order);
    return { registers, encode: swap, decode: swap };
  }
  const read = (type: NumberType, bytes: Buffer) =>
    readElementary(type, bytes, 0) as number | bigint;
  return {
    registers,
    encode(variable, clipped) {
      const value = read(own, variable);
      const { bytes, fits } = store(wire, scaled ? (Number(value) - offset) / scale : value);
      if (!fits) clipped();
      return reorder(bytes, order);
    },
    decode(words) {
      const raw = read(wire, reorder(words, order));
      const { bytes, fits } = store(own, scaled ? Number(raw) * scale + offset : raw);
      return fits ? bytes : undefined;
    },
  };
}

/** A BOOL in a coil, in a whole register, or in one bit of a register. */
export function boolCodec(bit: number | undefined, order: Order): Codec {
  const place = ((bit ?? 0) + (order === 'BADC' || order === 'DCBA' ? 8 : 0)) % 16;
  const mask = 1 << place;
  return {
    registers: 1,
    encode: (variable) => (variable[0] === 0 ? Buffer.of(0, 0) : Buffer.of(mask >> 8, mask)),
    decode: (words) =>
      Buffer.of(Number((words.readUInt16BE() & (bit === undefined ? 0xffff : mask)) !== 0)),
  };
}

/** Two characters to a register, the first in the high byte, or one for a WSTRING. NULs fill up. */
export function stringCodec(type: Extract<TypeInfo, { kind: 'string' }>, order: Order): Codec {
  const width = type.wide ? 2 : 1;
  const registers = Math.ceil((type.capacity * width) / 2);
  const swapped = (order === 'BADC' || order === 'DCBA') !== type.wide;
  const textOf = (bytes: Buffer) => {
    let end = 0;
    while (end < bytes.length && bytes.readUIntLE(end, width) !== 0) end += width;
    return bytes.subarray(0, end);
  };
  return {
    registers,
    encode(variable) {
      const words = Buffer.concat([textOf(variable)], 2 * registers);
      return swapped ? words.swap16() : words;
    },
    decode(words) {
      const text = textOf(swapped ? Buffer.from(words).swap16() : words);
      return text.length <= type.capacity * width ? Buffer.concat([text], type.size) : undefined;
    },
  };
}
