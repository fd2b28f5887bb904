// Between the bytes of a variable and a JavaScript value.
import { isAscii } from 'node:buffer';
import { loadIconv } from '../../dsl/source/decode.js';
import { didYouMean } from '../../dsl/source/nearest.js';
import { ELEMENTARY, limitsOf } from '../../dsl/st/model/elementary.js';
import type { ElementaryName, SymbolTable, TypeInfo } from '../../dsl/st/program.js';
import { timeTypeOf } from '../../dsl/st/syntax/time-literals.js';
import { integerBytes, readElementary } from './elementary.js';
import * as literals from './literals.js';
import { type Access, sameName, typeAt, typeName, VariableError } from './path.js';

/**
 * BOOL is a boolean, a 64-bit integer a bigint, TIME a number of ms, an enumeration its number
 * and a pointer its address. `null` stands for a variable behind a null or stray pointer.
 */
export type Value =
  | boolean
  | number
  | bigint
  | string
  | null
  | readonly Value[]
  | { readonly [member: string]: Value };

/** For a type that is no string, a text is read as an ST literal. Bytes are taken as they are. */
export type NewValue = boolean | number | bigint | string | Uint8Array;

type Scalar = Exclude<NewValue, Uint8Array>;
type OfKind<Kind> = Extract<TypeInfo, { kind: Kind }>;

export function isScalar({ kind }: TypeInfo): boolean {
  return kind === 'elementary' || kind === 'enum' || kind === 'string';
}

export function decodeValue(symbols: SymbolTable, type: TypeInfo, bytes: Buffer, at = 0): Value {
  switch (type.kind) {
    case 'elementary':
      return readElementary(type.name, bytes, at);
    case 'enum':
      return readElementary(type.base, bytes, at);
    case 'string':
      return decodeString(type, bytes.subarray(at, at + type.size));
    case 'array':
      return decodeArray(symbols, type, type.bounds, bytes, at, type.size);
    case 'pointer':
    case 'reference':
    case 'interface':
      return bytes.readUInt32LE(at);
    default:
      return Object.fromEntries(
        type.members.map(({ name, type, offset, bit }) => [
          name,
          bit === undefined
            ? decodeValue(symbols, typeAt(symbols, type), bytes, at + offset)
            : ((bytes.readUInt8(at + offset) >> bit) & 1) === 1,
        ]),
      );
  }
}

function decodeString({ wide }: OfKind<'string'>, bytes: Buffer): string {
  if (wide) return bytes.toString('utf16le').split('\0', 1).join('');
  const text = bytes.subarray(0, bytes.includes(0) ? bytes.indexOf(0) : bytes.length);
  return isAscii(text) ? text.toString('latin1') : loadIconv().decode(text, 'windows1252');
}

function decodeArray(
  symbols: SymbolTable,
  type: OfKind<'array'>,
  [range, ...inner]: OfKind<'array'>['bounds'],
  bytes: Buffer,
  at: number,
  size: number,
): Value {
  if (!range) return decodeValue(symbols, typeAt(symbols, type.element), bytes, at);
  const length = range[1] - range[0] + 1;
  const stride = size / length;
  return Array.from({ length }, (_, index) =>
    decodeArray(symbols, type, inner, bytes, at + index * stride, stride),
  );
}

/** The bytes that give a variable a value. Nothing is rounded to a whole number, cut or wrapped. */
export function encodeValue(symbols: SymbolTable, access: Access, value: NewValue): Uint8Array {
  const { name, type } = access;
  if (access.constant) throw new VariableError(`'${name}' is a constant.`);
  const refuse = (hint?: string): never => {
    const shown = value instanceof Uint8Array ? `${value.length} bytes` : `'${value}'`;
    throw new VariableError(`'${name}' (${typeName(symbols, type)}) cannot take ${shown}.`, hint);
  };
  if (value instanceof Uint8Array) return value.length === type.size ? value : refuse();
  switch (type.kind) {
    case 'elementary':
      return encodeElementary(type.name, value, refuse);
    case 'enum':
      return encodeEnum(type, value, refuse);
    case 'string':
      return encodeString(type, String(value), refuse);
    case 'pointer':
      return refuse(`To write what it points to, write '${name}^'.`);
    default:
      return refuse('Write its members or elements one by one.');
  }
}

type Refuse = (hint?: string) => never;

function encodeElementary(name: ElementaryName, value: Scalar, refuse: Refuse): Uint8Array {
  if (name === 'BOOL') {
    return Uint8Array.of(
      Number(literals.parseBool(String(value)) ?? refuse('Give TRUE or FALSE.')),
    );
  }
  if (name !== 'REAL' && name !== 'LREAL') return encodeInteger(name, value, refuse);
  const number = typeof value === 'number' ? value : literals.parseReal(String(value));
  if (number === undefined) return refuse('Give a number with a decimal point, such as 2.5.');
  const stored = name === 'REAL' ? Float32Array.of(number) : Float64Array.of(number);
  const meantFinite = typeof value !== 'number' || Number.isFinite(value);
  if (meantFinite && !Number.isFinite(stored[0])) refuse('That is too large.');
  return new Uint8Array(stored.buffer);
}

function encodeInteger(name: ElementaryName, value: Scalar, refuse: Refuse): Uint8Array {
  const type = ELEMENTARY[name];
  const [least, greatest] = limitsOf(type);
  const range = `Give a whole number from ${least} to ${greatest}.`;
  const timeType = timeTypeOf(name);
  let count = Number.isInteger(value) ? BigInt(value) : undefined;
  if (timeType && type.unitNs && !/^\d+$/.test(String(value))) {
    const ns = literals.parseTimeNs(timeType, String(value));
    if (typeof ns !== 'bigint') return refuse(ns.hint);
    if (ns % type.unitNs !== 0n) refuse(`That is finer than a ${name} can hold.`);
    count = ns / type.unitNs;
  }
  count ??= literals.parseInteger(String(value)) ?? refuse(range);
  if (count < least || count > greatest) refuse(timeType ? 'That is out of its range.' : range);
  return integerBytes(count, type.size);
}

function encodeEnum(type: OfKind<'enum'>, value: Scalar, refuse: Refuse): Uint8Array {
  const word = String(value)
    .trim()
    .replace(/^[a-z_]\w*[.#]/i, '');
  const number = literals.parseInteger(word);
  const found = type.values.find((each) => each.value === number || sameName(each.name, word));
  if (found) return integerBytes(found.value, type.size);
  const names = type.values.map(({ name }) => name);
  return refuse(didYouMean(word, names) ?? `Its values are ${names.join(', ')}.`);
}

function encodeString(type: OfKind<'string'>, text: string, refuse: Refuse): Uint8Array {
  if (text.length > type.capacity) refuse(`That is ${text.length} characters long.`);
  const bytes = Buffer.alloc(type.size);
  if (type.wide) bytes.write(text, 'utf16le');
  else if (isAscii(Buffer.from(text))) bytes.write(text);
  else loadIconv().encode(text, 'windows1252').copy(bytes);
  if (decodeString(type, bytes) !== text) refuse('A STRING holds Windows-1252 characters only.');
  return bytes;
}
