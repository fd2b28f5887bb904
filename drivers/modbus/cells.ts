// Lays the variables of some mappings out over registers and coils, and finds what does not fit.
import {
  type Access,
  limitsOf,
  ELEMENTARY,
  type ModbusMapping,
  type TypeInfo,
} from '../../runtime/index.js';
import type { Mapper } from '../image/mapper.js';
import { elementsOf, scalarOf, startOf } from '../image/places.js';
import {
  boolCodec,
  type Codec,
  isReal,
  naturalWireType,
  numberCodec,
  type NumberType,
  stringCodec,
} from './codec.js';
import { ADDRESSES, holdsBits, isWritable } from './protocol.js';

/** One value, such as an element of an array. It is read and written whole. */
export interface Cell {
  readonly mapping: ModbusMapping;
  readonly access: Access;
  /** Its variable, as an index into the layout's, and its place in that variable's bytes. */
  readonly variable: number;
  readonly byteOffset: number;
  readonly address: number;
  readonly bit: number | undefined;
  readonly codec: Codec;
}

export interface Layout {
  readonly variables: readonly Access[];
  /** In the order of their addresses. */
  readonly cells: readonly Cell[];
}

/** `read` and `write` are a device's lists. */
type Use = 'served' | 'read' | 'write';

class Misfit extends Error {
  constructor(
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

export function endOf({ address, codec }: Cell): number {
  return address + codec.registers;
}

export function layOut(mappings: readonly ModbusMapping[], use: Use, mapper: Mapper): Layout {
  const variables: Access[] = [];
  const laid = mappings.flatMap((mapping) => {
    const access = find(mapping, use, mapper);
    if (!access) return [];
    try {
      const cells = cellsOf(mapping, access, variables.length, use, mapper);
      variables.push(access);
      return cells;
    } catch (cause) {
      if (!(cause instanceof Misfit)) throw cause;
      mapper.refuse(mapping.location, `${mapper.describe(access)} ${cause.message}.`, cause.hint);
      return [];
    }
  });
  refuseOverlaps(laid, mapper);
  return { variables, cells: laid.sort((a, b) => a.address - b.address) };
}

function find(mapping: ModbusMapping, use: Use, mapper: Mapper): Access | undefined {
  if (use === 'read') return mapper.findInput(mapping);
  return mapping.writable ? mapper.findWritable(mapping) : mapper.find(mapping);
}

function cellsOf(
  mapping: ModbusMapping,
  whole: Access,
  variable: number,
  use: Use,
  { symbols }: Mapper,
): Cell[] {
  const { table, bit: firstBit } = mapping;
  if ((use === 'write' || mapping.writable) && !isWritable(table)) {
    throw new Misfit(`cannot be written in the ${table} table`, 'Use holding or coil.');
  }
  const scalar = scalarOf(symbols, whole.type);
  const codec = codecFor(scalar, mapping, use);
  const count = whole.type.size / scalar.size;
  const length = firstBit === undefined ? count * codec.registers : (firstBit + count) / 16;
  if (mapping.address + length > ADDRESSES) {
    throw new Misfit(`takes ${Math.ceil(length)} addresses, and runs past ${ADDRESSES - 1}`);
  }
  const scalars = (access: Access): Access[] =>
    access.type.kind === 'array' ? elementsOf(symbols, access).flatMap(scalars) : [access];
  return scalars(whole).map((access, index) => {
    const cell = { mapping, access, variable, byteOffset: startOf(access) - startOf(whole) };
    if (firstBit === undefined) {
      return { ...cell, address: mapping.address + index * codec.registers, bit: undefined, codec };
    }
    const bit = (firstBit + index) % 16;
    const address = mapping.address + Math.floor((firstBit + index) / 16);
    return { ...cell, address, bit, codec: boolCodec(bit, mapping.order) };
  });
}

function codecFor(type: TypeInfo, mapping: ModbusMapping, use: Use): Codec {
  const refuseKeys = (...keys: (keyof ModbusMapping)[]) => {
    const idle = keys.find((key) => mapping[key] !== undefined);
    if (idle) throw new Misfit(`takes no '${idle}' here`);
  };
  const name = type.kind === 'enum' ? type.base : type.kind === 'elementary' && type.name;
  if (name === 'BOOL') {
    refuseKeys('type', 'scale', 'offset');
    if (!holdsBits(mapping.table)) return boolCodec(mapping.bit, mapping.order);
    refuseKeys('bit');
    return boolCodec(undefined, 'ABCD');
  }
  if (holdsBits(mapping.table)) {
    throw new Misfit(`does not fit the ${mapping.table} table`, 'That holds BOOLs. Use registers.');
  }
  if (type.kind === 'string') {
    refuseKeys('type', 'scale', 'offset', 'bit');
    return stringCodec(type, mapping.order);
  }
  if (!name)
    throw new Misfit('has no form in registers', 'Map its numbers and strings one by one.');
  refuseKeys('bit');
  if (mapping.type && mapping.scale === undefined && mapping.offset === undefined) {
    if (use !== 'read') refuseNarrowing(name, mapping.type, mapping.type);
    if (use === 'read') refuseNarrowing(mapping.type, name, mapping.type);
  }
  return numberCodec(name, mapping.type ?? naturalWireType(name), mapping);
}

/** Losing a fraction or part of a range is likely a slip, unless a `scale` shows the intent. */
function refuseNarrowing(from: NumberType, to: NumberType, wire: NumberType): void {
  if (isReal(to)) return;
  if (!isReal(from)) {
    const [least, greatest] = limitsOf(ELEMENTARY[to]);
    if (limitsOf(ELEMENTARY[from]).every((end) => end >= least && end <= greatest)) return;
  }
  const hint = "Choose another 'type', or give a 'scale': scale = 1 converts the value as it is.";
  throw new Misfit(`does not fit the register type ${wire}`, hint);
}

function refuseOverlaps(cells: readonly Cell[], mapper: Mapper): void {
  const taken = new Map<string, Cell[]>();
  const refused = new Set<ModbusMapping>();
  for (const cell of cells) {
    const { mapping, bit } = cell;
    for (let address = cell.address; address < endOf(cell) && !refused.has(mapping); address++) {
      const place = `${mapping.table} ${address}`;
      const others = taken.get(place) ?? [];
      taken.set(place, [...others, cell]);
      const rival = others.find(
        (other) => bit === undefined || other.bit === undefined || other.bit === bit,
      );
      if (!rival) continue;
      refused.add(mapping);
      const { registers } = rival.codec;
      mapper.refuse(
        mapping.location,
        `'${cell.access.name}' overlaps '${rival.access.name}' (line ${rival.mapping.location.line}) at ${place}.`,
        registers > 1 ? `That takes ${registers} registers, from ${rival.address}.` : undefined,
      );
    }
  }
}
