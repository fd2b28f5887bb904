import { type Access, resolveIfThere, type SymbolTable } from '../../../runtime/index.js';
import {
  bytesOfPart,
  contains,
  elementsOf,
  holdsAddress,
  membersOf,
  overlaps,
  partsOf,
  startOf,
  wellFormed,
} from '../../image/places.js';
import { AdsError, Group, HLI_LIST, u16, u32 } from '../protocol.js';
import { Refusal } from './refusal.js';
import { entryOf, text, Types } from './types.js';

/** Some bytes of one variable. */
export interface Region {
  readonly variable: Access;
  readonly start: number;
  readonly size: number;
}

export type Place = readonly [group: number, offset: number];

export type Write = readonly [name: string, bytes: Buffer];

const READ_ONLY = 0x20;
const IN_HLI_LIST = new RegExp(`^${HLI_LIST}\\.`, 'i');

/** The variables of one version of the program, by name and by address. */
export class Directory {
  readonly types: Types;
  private readonly roots: readonly Access[];
  /** What a client finds when it browses: the globals, and each PROGRAM's variables. */
  private readonly listed: readonly Access[];
  private readonly writable: readonly Access[];
  private uploads: { symbols: Buffer; types: Buffer; info: Buffer } | undefined;

  constructor(
    readonly symbols: SymbolTable,
    readonly version: number,
    writableNames: readonly string[],
  ) {
    this.types = new Types(symbols);
    this.writable = writableNames.flatMap((name) => resolveIfThere(symbols, name) ?? []);
    this.roots = symbols.roots.flatMap(({ list, name, offset }) => {
      const access = resolveIfThere(symbols, list === undefined ? name : `${list}.${name}`);
      // A reference has no address of its own, and a hidden root no name.
      return access?.offsets.length === 1 && startOf(access) === offset ? access : [];
    });
    this.listed = this.roots
      .flatMap((root) => (root.type.kind === 'program' ? membersOf(symbols, root) : root))
      .filter(({ type }) => type.kind !== 'reference');
  }

  /** `gpCh` also answers to its name on a TwinCAT CNC, so that Sinker can stand in for one. */
  named(name: string): Access {
    const access =
      resolveIfThere(this.symbols, name) ??
      resolveIfThere(this.symbols, name.replace(IN_HLI_LIST, ''));
    if (!access) throw new Refusal(AdsError.noSuchSymbol);
    return access;
  }

  /** Undefined for a variable that only a handle reaches, such as one behind a pointer. */
  placeOf(access: Access): Place | undefined {
    if (access.offsets.length > 1) return undefined;
    if (access.bit === undefined) return [Group.bytes, startOf(access)];
    const offset = startOf(access) * 8 + access.bit;
    return this.listedBit(offset) && [Group.bits, offset];
  }

  listedBit(offset: number): Access | undefined {
    return this.listed.find((each) => each.bit === offset % 8 && startOf(each) === offset >>> 3);
  }

  /** The smallest variable that holds all of some bytes. */
  regionAt(address: number, size: number): Region {
    const isExact = (each: Access) => startOf(each) === address && each.type.size === size;
    const narrow = (candidates: readonly Access[]): Access | undefined => {
      const found = candidates
        .filter(({ bit, type }) => bit === undefined && type.kind !== 'reference')
        .filter(
          (each) => startOf(each) <= address && address + size <= startOf(each) + each.type.size,
        )
        .map((each) => {
          if (isExact(each)) return each;
          const start = address - startOf(each);
          const element = elementsOf(this.symbols, each, start, start + 1);
          return narrow([...membersOf(this.symbols, each), ...element]) ?? each;
        });
      // In a union, or at a direct address, several variables share their bytes.
      return found.find(isExact) ?? found[0];
    };
    const variable = size > 0 ? narrow(this.roots) : undefined;
    if (!variable) throw new Refusal(size > 0 ? AdsError.offset : AdsError.size);
    return { variable, start: address - startOf(variable), size };
  }

  /** What a write to a region comes to. It must cover whole values, and only writable ones. */
  writesFor({ variable, start, size }: Region, bytes: Buffer): Write[] {
    const { symbols } = this;
    const { type } = variable;
    if (!this.mayWriteSomeOf(variable)) throw new Refusal(AdsError.notPermitted);
    const isShortString = type.kind === 'string' && start === 0 && size > 0;
    const isWhole = start === 0 && size === type.size;
    const covered =
      isWhole || isShortString ? [variable] : elementsOf(symbols, variable, start, start + size);
    const [first] = covered;
    const isAligned = first && start % first.type.size === 0 && size % first.type.size === 0;
    if (!first || !(isAligned || isShortString)) throw new Refusal(AdsError.size);

    const parts = covered
      .flatMap((each) => partsOf(symbols, each))
      .filter((part) => !part.constant);
    if (parts.length === 0 || !parts.every((part) => this.mayWrite(part))) {
      throw new Refusal(AdsError.notPermitted);
    }
    return parts.map((part) => [
      part.name,
      wellFormed(symbols, part.type, bytesOfPart(first, bytes, part)),
    ]);
  }

  symbolEntry(access: Access, [group, offset]: Place): Buffer {
    const { name, type } = access;
    const typeName = this.types.nameOf(type);
    const flags = this.mayWriteSomeOf(access) ? 0 : READ_ONLY;
    return entryOf(
      u32(group, offset, type.size, this.types.dataTypeOf(type), flags),
      u16(name.length, typeName.length, 0),
      ...[name, typeName, ''].map(text),
    );
  }

  /** All symbols, all types, and their counts and lengths. */
  upload(): { symbols: Buffer; types: Buffer; info: Buffer } {
    if (this.uploads) return this.uploads;
    const symbolEntries = this.listed.flatMap((access) => {
      const place = this.placeOf(access);
      return place ? [this.symbolEntry(access, place)] : [];
    });
    const typeEntries = this.types.entries();
    const [symbols, types] = [Buffer.concat(symbolEntries), Buffer.concat(typeEntries)];
    const info = u32(symbolEntries.length, symbols.length, typeEntries.length, types.length, 0, 0);
    return (this.uploads = { symbols, types, info });
  }

  private mayWriteSomeOf(access: Access): boolean {
    if (access.constant || holdsAddress(access.type)) return false;
    return this.writable.some((each) => overlaps(each, access));
  }

  /** A write goes by name, so it is the variable that the name leads to which must be writable. */
  private mayWrite({ name }: Access): boolean {
    const access = resolveIfThere(this.symbols, name);
    return access !== undefined && this.writable.some((each) => contains(each, access));
  }
}
