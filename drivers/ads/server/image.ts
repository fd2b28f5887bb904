import type { Runtime } from '../../../runtime/index.js';
import { AdsError } from '../protocol.js';
import { Directory, type Region, type Write } from './directory.js';
import { asRefusal, NO_DATA, type Outcome, Refusal } from './refusal.js';

/** What a read is answered from: the image, the state of the PLC, or what is known already. */
export type Source = Region | ((stopped: boolean) => Buffer) | Outcome;

/** The scan copies what is asked for between two cycles, so one request may ask for only so much. */
export const MOST_BYTES = 1 << 20;

export function isRegion(source: Source): source is Region {
  return 'variable' in source;
}

/** The process image as all clients of one server share it. */
export class Image {
  private latest: Directory | undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly writable: readonly string[],
  ) {}

  /** An online change brings a new one, with the next symbol version. */
  get directory(): Directory {
    const { symbols } = this.runtime;
    if (this.latest?.symbols === symbols) return this.latest;
    const version = ((this.latest?.version ?? 0) % 255) + 1;
    return (this.latest = new Directory(symbols, version, this.writable));
  }

  /** Reads all sources from one cycle. It never rejects. */
  async read(sources: readonly Source[]): Promise<Outcome[]> {
    const sizes = new Map<string, number>();
    for (const { variable } of sources.filter(isRegion))
      sizes.set(variable.name, variable.type.size);
    const { symbols } = this.runtime;
    try {
      const total = [...sizes.values()].reduce((sum, size) => sum + size, 0);
      if (total > MOST_BYTES) throw new Refusal(AdsError.size);
      const names = [...sizes.keys()];
      const needsScan = names.length > 0 || sources.some((source) => typeof source === 'function');
      const snapshot = needsScan ? await this.runtime.readBytes(names) : undefined;
      const bytesOf = new Map(names.map((name, at) => [name, snapshot?.bytes[at]]));
      return sources.map((source) => {
        if (typeof source === 'function') return source(snapshot?.stopped ?? false);
        if (!isRegion(source)) return source;
        if (this.runtime.symbols !== symbols) return new Refusal(AdsError.symbolVersion);
        const { variable, start, size } = source;
        const bytes = bytesOf.get(variable.name);
        return bytes?.subarray(start, start + size) ?? new Refusal(AdsError.notFound);
      });
    } catch (cause) {
      return sources.map(() => asRefusal(cause));
    }
  }

  /** Makes the writes that were not refused, in order and between the same two cycles. */
  async write(items: readonly (readonly Write[] | Refusal)[]): Promise<Outcome[]> {
    const values = new Map<string, Buffer>();
    for (const [name, bytes] of items.flatMap((item) => (item instanceof Refusal ? [] : item))) {
      values.delete(name);
      values.set(name, bytes);
    }
    let outcome: Outcome = NO_DATA;
    try {
      if (values.size > 0) await this.runtime.write(Object.fromEntries(values));
    } catch {
      // The machine has stopped, or a pointer on the way is not set.
      outcome = new Refusal(AdsError.state);
    }
    return items.map((item) => (item instanceof Refusal ? item : outcome));
  }
}
