// Finds where the target of a pointer has gone, by walking down the old and the new types together.
import { FIRST_ADDRESS } from '../../../dsl/st/interface.js';
import type { CompiledProgram, SymbolTable, TypeInfo, Variable } from '../../../dsl/st/program.js';
import { type Bounds, indicesAt, positionOf } from '../../image/indices.js';
import { rootName, signature } from '../../image/leaves.js';
import { sameName, typeAt } from '../../image/path.js';

const PAGE_BYTES = 65_536;

interface Place {
  readonly type: TypeInfo;
  readonly start: number;
}

/** A part of the old image, and the part of the new one that has its name. */
interface Pair {
  readonly was: Place;
  readonly is: Place | undefined;
}

export class Relocator {
  private readonly before: SymbolTable;
  private readonly after: SymbolTable;

  constructor(
    private readonly old: CompiledProgram,
    private readonly next: CompiledProgram,
  ) {
    this.before = old.symbols;
    this.after = next.symbols;
  }

  /** The new value of a pointer, reference or interface, or undefined if it would dangle. */
  relocate(address: number, holder: TypeInfo): number | undefined {
    if (address < FIRST_ADDRESS) return address;
    const pairs = this.pairsAround(address);
    const ended = holder.kind === 'pointer' ? this.arrayEndingAt(address, holder) : undefined;
    const end = ended?.is && this.sameType(ended) ? ended.is.start + ended.is.type.size : undefined;
    if (pairs.length === 0) return ended ? end : this.outsideVariables(address);
    // The end of an array is also the start of what follows, and either may be meant.
    const moved = this.follow(address, holder, pairs);
    return !ended || moved === end ? moved : undefined;
  }

  private arrayEndingAt(address: number, pointer: TypeInfo): Pair | undefined {
    return this.pairsAround(address - 1).find(
      ({ was: { type, start } }) =>
        type.kind === 'array' &&
        start + type.size === address &&
        this.pointsTo(pointer, typeAt(this.before, type.element)),
    );
  }

  private outsideVariables(address: number): number | undefined {
    const within = (offset: number, size: number) => address >= offset && address < offset + size;
    const { heap, literals, pages } = this.old;
    if (address >= pages * PAGE_BYTES) return address;
    if (heap && within(heap.offset, heap.size)) return undefined;
    const literal = literals.find(({ offset, bytes }) => within(offset, bytes.length));
    // Anything else was a local of a call that has returned, so it dangled already.
    if (!literal) return 0;
    const same = this.next.literals.find(({ bytes }) => Buffer.compare(bytes, literal.bytes) === 0);
    return same && same.offset + address - literal.offset;
  }

  private follow(address: number, holder: TypeInfo, pairs: readonly Pair[]): number | undefined {
    const starting = pairs.filter(({ was }) => was.start === address);
    const target = starting.find(({ was }) => this.pointsTo(holder, was.type));
    if (target) return this.sameType(target) ? target.is?.start : undefined;

    // The pointer's type does not say which of the nested parts is meant, as with a POINTER TO
    // BYTE. It can be kept only if all of them agree, and the bytes that follow keep their order.
    const innermost = pairs.at(-1);
    if (!innermost?.is || !this.sameType(innermost)) return undefined;
    const moved = innermost.is.start + address - innermost.was.start;
    return starting.every(({ is }) => is?.start === moved) ? moved : undefined;
  }

  private pointsTo(holder: TypeInfo, type: TypeInfo): boolean {
    if (!('target' in holder)) return type.kind === 'block';
    const target = typeAt(this.before, holder.target);
    // A pointer to a block can hold any block derived from it.
    if (target.kind === 'block') return type.kind === 'block';
    return signature(this.before, target) === signature(this.before, type);
  }

  private sameType({ was, is }: Pair): boolean {
    return is !== undefined && signature(this.before, was.type) === signature(this.after, is.type);
  }

  /** The parts that hold an address, outermost first. */
  private pairsAround(address: number): Pair[] {
    const root = this.before.roots.find((each) => this.holds(each, address));
    if (!root) return [];
    const newRoot = this.after.roots.find(
      (each) => each.standard === root.standard && sameName(rootName(each), rootName(root)),
    );
    const pairs = [];
    let pair: Pair | undefined = {
      was: place(this.before, root, 0),
      is: newRoot && place(this.after, newRoot, 0),
    };
    for (; pair; pair = this.descend(pair, address)) pairs.push(pair);
    return pairs;
  }

  private holds({ type, offset }: Variable, at: number): boolean {
    return at >= offset && at < offset + typeAt(this.before, type).size;
  }

  private descend({ was, is }: Pair, address: number): Pair | undefined {
    if (was.type.kind === 'array') {
      const element = typeAt(this.before, was.type.element);
      const position = Math.floor((address - was.start) / element.size);
      return {
        was: { type: element, start: was.start + position * element.size },
        is: is && this.sameElement(was.type.bounds, position, is),
      };
    }
    if (!('members' in was.type) || was.type.kind === 'union') return undefined;
    const member = was.type.members.find((each) => this.holds(each, address - was.start));
    if (!member) return undefined;
    const members = is && 'members' in is.type ? is.type.members : [];
    const newMember = members.find(({ name }) => sameName(name, member.name));
    return {
      was: place(this.before, member, was.start),
      is: is && newMember && place(this.after, newMember, is.start),
    };
  }

  private sameElement(bounds: Bounds, position: number, { type, start }: Place): Place | undefined {
    if (type.kind !== 'array') return undefined;
    const newPosition = positionOf(type.bounds, indicesAt(bounds, position));
    const element = typeAt(this.after, type.element);
    return newPosition === undefined
      ? undefined
      : { type: element, start: start + newPosition * element.size };
  }
}

function place(symbols: SymbolTable, { type, offset }: Variable, base: number): Place {
  return { type: typeAt(symbols, type), start: base + offset };
}
