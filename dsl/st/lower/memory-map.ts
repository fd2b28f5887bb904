// Hands out the PLC's memory.
import { FIRST_ADDRESS } from '../interface.js';
import { alignUp } from '../model/layout.js';
import { memo } from '../model/lazy.js';
import { AREA_BYTES } from '../model/located.js';
import type { CompiledProgram } from '../program.js';

const PAGE_BYTES = 65_536;
const POOL_BYTES = 4 * 2 ** 20;
/** The string routines read 16 bytes at a time, and so a little past the last variable. */
const SLACK_BYTES = 64;

export class MemoryMap {
  end = FIRST_ADDRESS;
  heap: CompiledProgram['heap'];
  readonly literals: CompiledProgram['literals'][number][] = [];
  private readonly texts = new Map<string, number>();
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
      const offset = this.allocate(bytes.length);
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
}
