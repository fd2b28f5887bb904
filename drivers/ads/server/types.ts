// A program's types, as the entries that an ADS client reads.
import { integerBytes, type SymbolTable, typeAt, type TypeInfo } from '../../../runtime/index.js';
import { DataType, ELEMENTARY_DATA_TYPES, u16, u32 } from '../protocol.js';

const Flag = { type: 0x1, member: 0x2, inBits: 0x20, enumerators: 0x2000 } as const;

/** Types that not every client knows, each with one of the same bytes that all do. */
const KNOWN_AS: Readonly<Record<string, string>> = {
  CHAR: 'BYTE',
  WCHAR: 'WORD',
  LDATE: 'ULINT',
  LTOD: 'ULINT',
  LDT: 'ULINT',
};

export const BIT = 'BIT';

interface Description {
  readonly size: number;
  readonly dataType: number;
  readonly offset?: number;
  readonly flags?: number;
  /** Of an alias, of an enumeration, of an array's elements or of a member. */
  readonly base?: string;
  readonly bounds?: readonly (readonly [number, number])[];
  readonly members?: readonly Buffer[];
  readonly enumerators?: Buffer;
}

export function text(name: string): Buffer {
  return Buffer.from(`${name}\0`, 'latin1');
}

/** An entry begins with its own length, which is a multiple of 4. */
export function entryOf(...fields: Buffer[]): Buffer {
  const length = fields.reduce((sum, field) => sum + field.length, 4);
  const padded = Math.ceil(length / 4) * 4;
  return Buffer.concat([u32(padded), ...fields], padded);
}

function typeEntry(name: string, description: Description): Buffer {
  const { size, dataType, offset = 0, flags = Flag.type, base = '' } = description;
  const { bounds = [], members = [], enumerators = u16() } = description;
  const [version, hash, typeHash, comment] = [1, 0, 0, ''];
  return entryOf(
    u32(version, hash, typeHash, size, offset, dataType, flags),
    u16(name.length, base.length, comment.length, bounds.length, members.length),
    ...[name, base, comment].map(text),
    u32(...bounds.flatMap(([low, high]) => [low, high - low + 1])),
    Buffer.concat(members),
    enumerators,
  );
}

export class Types {
  private readonly names = new Map<TypeInfo, string>();
  /** By name in upper case. */
  private readonly types = new Map<string, TypeInfo>();

  constructor(private readonly symbols: SymbolTable) {
    for (const type of symbols.types) this.nameOf(type);
  }

  /** Clients know a type by its name alone, so a second type of one name gets a number. */
  nameOf(type: TypeInfo): string {
    const known = this.names.get(type);
    if (known !== undefined) return known;
    const spelt = this.spell(type);
    let name = spelt;
    const isDeclared = 'name' in type && type.kind !== 'elementary';
    for (let count = 2; isDeclared && this.types.has(name.toUpperCase()); count++) {
      name = `${spelt}_${count}`;
    }
    this.names.set(type, name);
    this.types.set(name.toUpperCase(), type);
    return name;
  }

  dataTypeOf(type: TypeInfo): number {
    if (type.kind === 'elementary') return ELEMENTARY_DATA_TYPES[type.name];
    if (type.kind === 'enum') return ELEMENTARY_DATA_TYPES[type.base];
    if (type.kind === 'string') return type.wide ? DataType.wideString : DataType.string;
    if (type.kind === 'array') return this.dataTypeOf(typeAt(this.symbols, type.element));
    return 'members' in type ? DataType.other : ELEMENTARY_DATA_TYPES.UDINT;
  }

  entry(name: string): Buffer | undefined {
    if (name.toUpperCase() === BIT) {
      const flags = Flag.type | Flag.inBits;
      return typeEntry(BIT, { size: 1, dataType: ELEMENTARY_DATA_TYPES.BOOL, flags });
    }
    const type = this.types.get(name.toUpperCase());
    if (!type) return undefined;
    const common = { size: type.size, dataType: this.dataTypeOf(type) };
    return typeEntry(this.nameOf(type), { ...common, ...this.particulars(type) });
  }

  entries(): Buffer[] {
    return [BIT, ...this.types.keys()].flatMap((name) => this.entry(name) ?? []);
  }

  private spell(type: TypeInfo): string {
    const nameAt = (id: number) => this.nameOf(typeAt(this.symbols, id));
    switch (type.kind) {
      case 'string':
        return `${type.wide ? 'WSTRING' : 'STRING'}(${type.capacity})`;
      case 'array':
        return `ARRAY [${type.bounds.map((range) => range.join('..')).join()}] OF ${nameAt(type.element)}`;
      case 'pointer':
      case 'reference':
        return `${type.kind.toUpperCase()} TO ${nameAt(type.target)}`;
      default:
        // An enumeration that is declared in place has no name of its own.
        return /^[\w.]+$/.test(type.name) ? type.name : 'Implicit_Enum';
    }
  }

  private particulars(type: TypeInfo): Partial<Description> {
    switch (type.kind) {
      case 'elementary':
        return { base: KNOWN_AS[type.name] };
      case 'interface':
        return { base: 'UDINT' };
      case 'array':
        return { base: this.nameOf(typeAt(this.symbols, type.element)), bounds: type.bounds };
      case 'enum': {
        const values = type.values.flatMap(({ name, value }) => {
          const short = name.slice(0, 255);
          return [Buffer.of(short.length), text(short), integerBytes(value, type.size)];
        });
        const enumerators = Buffer.concat([u16(type.values.length), ...values]);
        return { base: type.base, flags: Flag.type | Flag.enumerators, enumerators };
      }
      default:
        return 'members' in type ? { members: this.memberEntries(type) } : {};
    }
  }

  private memberEntries({ members }: Extract<TypeInfo, { members: unknown }>): Buffer[] {
    return members.map(({ name, type: id, offset, bit }) => {
      const type = typeAt(this.symbols, id);
      const dataType = this.dataTypeOf(type);
      if (bit !== undefined) {
        const flags = Flag.member | Flag.inBits;
        return typeEntry(name, { size: 1, dataType, offset: offset * 8 + bit, flags, base: BIT });
      }
      const size = 'members' in type && type.members.length === 0 ? 0 : type.size;
      return typeEntry(name, {
        size,
        dataType,
        offset,
        flags: Flag.member,
        base: this.nameOf(type),
      });
    });
  }
}
