import type { ByteSnapshot, ModbusTable, NewValue } from '../../../runtime/index.js';
import type { Host } from '../../driver.js';
import { RecentBytes } from '../../image/recent-bytes.js';
import { type Cell, endOf, type Layout } from '../cells.js';
import { Encoder } from '../encoder.js';
import { Exception } from '../protocol.js';

/** A request that gets an exception. It is no Error, since a stack trace would only cost time. */
export class Refusal {
  constructor(readonly exception: number) {}
}

/** Some addresses in a row, all of them mapped. */
export interface Range {
  readonly first: number;
  readonly count: number;
  readonly cells: readonly Cell[];
}

/** A server's four tables, over the process image. */
export class Registers {
  private readonly tables: Record<ModbusTable, Map<number, Cell[]>> = {
    holding: new Map(),
    input: new Map(),
    coil: new Map(),
    discrete: new Map(),
  };
  private readonly recent: RecentBytes;
  private readonly encoder: Encoder;

  constructor({ cells, variables }: Layout, host: Pick<Host, 'runtime' | 'warn'>) {
    const names = variables.map(({ name }) => name);
    this.recent = new RecentBytes(host.runtime, names);
    this.encoder = new Encoder(host.warn);
    for (const cell of cells) {
      const table = this.tables[cell.mapping.table];
      for (let address = cell.address; address < endOf(cell); address++) {
        table.set(address, [...(table.get(address) ?? []), cell]);
      }
    }
  }

  range(table: ModbusTable, first: number, count: number): Range {
    const cells: Cell[] = [];
    for (let address = first; address < first + count; address++) {
      const here = this.tables[table].get(address);
      if (!here) throw new Refusal(Exception.address);
      for (const cell of here) if (cell !== cells.at(-1)) cells.push(cell);
    }
    return { first, count, cells };
  }

  snapshot(): ByteSnapshot | Promise<ByteSnapshot> {
    return this.recent.get();
  }

  read({ cells, first, count }: Range, snapshot: ByteSnapshot): Buffer {
    return this.encoder.encode(cells, first, count, snapshot);
  }

  /** Writes all of the range between two cycles, or none of it. */
  write({ cells, first, count }: Range, words: Buffer): Promise<ByteSnapshot> {
    // Half of a number is a value that nobody meant. The start of a string is a shorter string.
    const isTorn = (cell: Cell) =>
      cell.address < first || (endOf(cell) > first + count && cell.access.type.kind !== 'string');
    if (cells.some((cell) => !cell.mapping.writable || isTorn(cell))) {
      throw new Refusal(Exception.address);
    }
    const values: Record<string, NewValue> = {};
    for (const cell of cells) {
      const own = words.subarray(2 * (cell.address - first), 2 * (endOf(cell) - first));
      const value = cell.codec.decode(own);
      if (!value) throw new Refusal(Exception.value);
      values[cell.access.name] = value;
    }
    return this.recent.write(values);
  }
}
