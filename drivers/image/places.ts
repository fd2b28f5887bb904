// Where variables lie, relative to each other.
import {
  type Access,
  indicesAt,
  type SymbolTable,
  typeAt,
  type TypeInfo,
} from '../../runtime/index.js';

/** A variable's address, or behind a pointer its distance from where that points. */
export function startOf({ offsets }: Access): number {
  return offsets.at(-1) ?? 0;
}

/** Its first bit and the one after its last. */
function bitRange(access: Access): [number, number] {
  const first = startOf(access) * 8 + (access.bit ?? 0);
  return [first, first + (access.bit === undefined ? access.type.size * 8 : 1)];
}

function behindSamePointers(a: Access, b: Access): boolean {
  const last = a.offsets.length - 1;
  return (
    a.offsets.length === b.offsets.length &&
    a.offsets.every((offset, at) => at === last || offset === b.offsets[at])
  );
}

export function overlaps(a: Access, b: Access): boolean {
  const [[aFirst, aEnd], [bFirst, bEnd]] = [bitRange(a), bitRange(b)];
  return behindSamePointers(a, b) && aFirst < bEnd && bFirst < aEnd;
}

export function contains(outer: Access, inner: Access): boolean {
  const [[outerFirst, outerEnd], [first, end]] = [bitRange(outer), bitRange(inner)];
  return behindSamePointers(outer, inner) && outerFirst <= first && end <= outerEnd;
}

export function holdsAddress({ kind }: TypeInfo): boolean {
  return kind === 'pointer' || kind === 'reference' || kind === 'interface';
}

function within(parent: Access, offset: number): number[] {
  return parent.offsets.with(-1, startOf(parent) + offset);
}

/** The members of a structure or a block. A reference stays a reference: it is not followed. */
export function membersOf(symbols: SymbolTable, parent: Access): Access[] {
  if (!('members' in parent.type)) return [];
  return parent.type.members.map(({ name, type, offset, bit, constant }) => ({
    name: `${parent.name}.${name}`,
    type: typeAt(symbols, type),
    offsets: within(parent, offset),
    bit,
    constant: parent.constant || constant,
  }));
}

/** The elements of an array that have a share in its bytes from `first` to before `end`. */
export function elementsOf(
  symbols: SymbolTable,
  array: Access,
  first = 0,
  end = array.type.size,
): Access[] {
  if (array.type.kind !== 'array') return [];
  const { bounds, element } = array.type;
  const type = typeAt(symbols, element);
  const elements = [];
  for (let at = Math.floor(first / type.size); at * type.size < end; at++) {
    const name = `${array.name}[${indicesAt(bounds, at).join()}]`;
    elements.push({ name, type, offsets: within(array, at * type.size), constant: array.constant });
  }
  return elements;
}

/** The type of an array's innermost elements, or else the type itself. */
export function scalarOf(symbols: SymbolTable, type: TypeInfo): TypeInfo {
  return type.kind === 'array' ? scalarOf(symbols, typeAt(symbols, type.element)) : type;
}

/**
 * The data in a variable: its numbers, its strings and its arrays of those. Pointers, padding and a
 * block's class number are left out, so that nothing from outside can overwrite them.
 */
export function partsOf(symbols: SymbolTable, access: Access): Access[] {
  const scalar = scalarOf(symbols, access.type);
  if (holdsAddress(scalar)) return [];
  if (!('members' in scalar)) return [access];
  const inner = [...membersOf(symbols, access), ...elementsOf(symbols, access)];
  return inner.flatMap((each) => partsOf(symbols, each));
}

/** A part's share of the bytes of the whole. A bit comes as a byte of its own. */
export function bytesOfPart(whole: Access, bytes: Buffer, part: Access): Buffer {
  const at = startOf(part) - startOf(whole);
  if (part.bit === undefined || whole.bit !== undefined) {
    return bytes.subarray(at, at + part.type.size);
  }
  return Buffer.of((bytes.readUInt8(at) >> part.bit) & 1);
}

/** Bytes from outside, as compiled ST expects them: each BOOL 0 or 1, and each string ended. */
export function wellFormed(symbols: SymbolTable, type: TypeInfo, bytes: Buffer): Buffer {
  const scalar = scalarOf(symbols, type);
  const copy = Buffer.concat([bytes], type.size);
  if (scalar.kind === 'elementary' && scalar.name === 'BOOL') {
    copy.forEach((byte, at) => (copy[at] = Number(byte !== 0)));
  } else if (scalar.kind === 'string') {
    for (let end = scalar.size; end <= copy.length; end += scalar.size) {
      copy.fill(0, end - (scalar.wide ? 2 : 1), end);
    }
  }
  return copy;
}
