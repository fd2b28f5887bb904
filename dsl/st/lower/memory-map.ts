// Hands out the PLC's memory. Code holds its addresses as constants, and must be compiled again if
// one moves. So the layout is one in which a small edit moves little.
import { memo } from '../../source/memo.js';
import { FIRST_ADDRESS } from '../interface.js';
import { alignUp } from '../model/layout.js';
import { AREA_BYTES } from '../model/located.js';
import type { CompiledProgram } from '../program.js';

const PAGE_BYTES = 65_536;
const POOL_BYTES = 4 * 2 ** 20;
/** The string routines read 16 bytes at a time, and so a little past the last variable. */
const SLACK_BYTES = 64;

/** The memory begins with the short texts, each in the bucket that its hash picks. */
const TEXT_BUCKETS = 256;
const BUCKET_BYTES = 256;
const MOST_ROOM_BYTES = 2 ** 16;

/** FNV-1a, as a number below `buckets`. */
export function bucketOf(text: string, buckets: number): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 8) % buckets;
}

/** A size with room to grow: the next step of 1 KiB, or of about a quarter if that is more. */
export function withRoom(bytes: number): number {
  const quarter = 2 ** Math.floor(Math.log2(bytes / 4));
  return alignUp(bytes + 1, Math.min(Math.max(1024, quarter), MOST_ROOM_BYTES));
}

export class MemoryMap {
  end = FIRST_ADDRESS + TEXT_BUCKETS * BUCKET_BYTES;
  heap: CompiledProgram['heap'];
  readonly literals: CompiledProgram['literals'][number][] = [];
  private readonly texts = new Map<string, number>();
  /** The bytes that are used in each bucket. */
  private readonly buckets = new Uint16Array(TEXT_BUCKETS);
  private readonly areas = new Map<string, number>();

  allocate(bytes: number): number {
    const address = this.end;
    this.end = alignUp(address + Math.max(bytes, 1), 8);
    return address;
  }

  /** The address of a text that ends in NUL. */
  literal(text: string, wide: boolean): number {
    return memo(this.texts, `${wide}${text}`, () => {
      const bytes = Uint8Array.from(Buffer.from(`${text}\0`, wide ? 'utf16le' : 'latin1'));
      const offset = this.placeInBucket(text, bytes.length) ?? this.allocate(bytes.length);
      this.literals.push({ offset, bytes });
      return offset;
    });
  }

  area(name: 'I' | 'Q' | 'M'): number {
    return memo(this.areas, name, () => this.allocate(AREA_BYTES));
  }

  pool(): NonNullable<CompiledProgram['heap']> {
    this.heap ??= { offset: this.allocate(POOL_BYTES), size: POOL_BYTES };
    return this.heap;
  }

  pages(): number {
    return Math.ceil((this.end + SLACK_BYTES) / PAGE_BYTES);
  }

  /** A text that its own bucket has no room for goes into the next that has. */
  private placeInBucket(text: string, bytes: number): number | undefined {
    const first = bucketOf(text, TEXT_BUCKETS);
    for (let tried = 0; tried < TEXT_BUCKETS; tried++) {
      const bucket = (first + tried) % TEXT_BUCKETS;
      const used = this.buckets[bucket] ?? BUCKET_BYTES;
      if (used + bytes > BUCKET_BYTES) continue;
      this.buckets[bucket] = alignUp(used + bytes, 8);
      return FIRST_ADDRESS + bucket * BUCKET_BYTES + used;
    }
    return undefined;
  }
}
