import { warning } from '../../dsl/source/diagnostic.js';
import type { ByteSnapshot, ModbusMapping } from '../../runtime/index.js';
import type { Host } from '../driver.js';
import type { Cell } from './cells.js';

/** Fills registers from a snapshot of a layout's variables. */
export class Encoder {
  private readonly warnedOf = new Set<ModbusMapping>();

  constructor(private readonly warn: Host['warn']) {}

  /** The `count` registers from `first`. The outer cells may reach beyond them. */
  encode(cells: readonly Cell[], first: number, count: number, { bytes }: ByteSnapshot): Buffer {
    const words = Buffer.alloc(2 * count);
    for (const cell of cells) {
      const { variable, byteOffset, access, codec } = cell;
      const value = bytes[variable]?.subarray(byteOffset, byteOffset + access.type.size);
      if (!value) throw new Error(`'${access.name}' lies behind a pointer that is not set`);
      const encoded = codec.encode(value, () => this.warnOfClipping(cell));
      const start = 2 * (cell.address - first);
      const end = Math.min(start + encoded.length, words.length);
      // Several BOOLs can share a register.
      for (let at = Math.max(start, 0); at < end; at++) {
        words[at] = (words[at] ?? 0) | (encoded[at - start] ?? 0);
      }
    }
    return words;
  }

  private warnOfClipping({ mapping, access }: Cell): void {
    if (this.warnedOf.has(mapping)) return;
    this.warnedOf.add(mapping);
    const message = `'${access.name}' is beyond the range of its registers, which hold the nearest value.`;
    this.warn(warning('value-clipped', mapping.location, message));
  }
}
