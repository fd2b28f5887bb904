// The calls and checks of a program. A large one has tens of thousands, which every start reads from
// the cache and hands to the scan thread, and only a fault looks at. So they are rows of numbers.
import type { SourceFile } from '../source/source-file.js';
import type { Site } from './ir/ir.js';
import type { CodeSite } from './program.js';

export interface SiteTable {
  /** The numbers of a `Row` for each site. */
  readonly rows: readonly number[];
  /** The paths and texts of files, the names of routines, and the codes and messages of faults. */
  readonly texts: readonly string[];
}

/** What is absent is -1. A file's text follows its path in `texts`, and a message its code. */
type Row = [
  caller: number,
  fault: number,
  file: number,
  routine: number,
  standard: number,
  line: number,
  column: number,
  start: number,
  end: number,
];

const ROW_LENGTH: Row['length'] = 9;

export class SiteTableBuilder {
  readonly table = { rows: [] as number[], texts: [] as string[] };
  private readonly files = new Map<SourceFile, number>();
  private readonly routines = new Map<string, number>();
  private readonly faults = new Map<string, number>();

  /** Adds those of one function, and gives the index of the first. */
  add(sites: readonly Site[]): number {
    const { rows } = this.table;
    const first = rows.length / ROW_LENGTH;
    const indices = new Map<Site | undefined, number>();
    for (const site of sites) {
      const { origin, caller, fault } = site;
      indices.set(site, rows.length / ROW_LENGTH);
      rows.push(
        indices.get(caller) ?? -1,
        fault
          ? this.indexOf(this.faults, fault.code + fault.message, fault.code, fault.message)
          : -1,
      );
      if (origin) this.addOrigin(origin);
      else rows.push(-1, -1, -1, -1, -1, -1, -1);
    }
    return first;
  }

  private addOrigin({ span, routine, standard }: NonNullable<Site['origin']>): void {
    const { source, start, end } = span;
    const { line, column } = source.position(start);
    const file = this.indexOf(this.files, source, source.path, source.text);
    const name = this.indexOf(this.routines, routine, routine);
    this.table.rows.push(file, name, Number(standard), line, column, start, end);
  }

  private indexOf<Key>(indices: Map<Key, number>, key: Key, ...texts: string[]): number {
    let index = indices.get(key);
    if (index === undefined)
      indices.set(key, (index = this.table.texts.push(...texts) - texts.length));
    return index;
  }
}

export function siteAt({ rows, texts }: SiteTable, index: number): CodeSite | undefined {
  const row = rows.slice(index * ROW_LENGTH, (index + 1) * ROW_LENGTH);
  if (index < 0 || row.length === 0) return undefined;
  const [caller, fault, file, routine, standard, line, column, start, end] = row as Row;
  const [code, message = ''] = [texts[fault], texts[fault + 1]];
  const site = {
    ...(caller >= 0 && { caller }),
    ...(code !== undefined && { fault: { code, message } as CodeSite['fault'] }),
  };
  if (file < 0) return site;
  const [name = '', path = '', text = ''] = [texts[routine], texts[file], texts[file + 1]];
  const lineEnd = text.indexOf('\n', start);
  const sourceLine = text.slice(start - column + 1, lineEnd < 0 ? undefined : lineEnd);
  const frame = { name, file: path, line, column, length: Math.max(1, end - start), sourceLine };
  return { ...site, frame, standard: standard === 1 };
}
