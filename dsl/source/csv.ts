// Reads a table as people and spreadsheets save it.
import { createRequire } from 'node:module';
import type * as Csv from 'csv-parse/sync';
import { DiagnosticError, error, type Location } from './diagnostic.js';
import type { SourceFile } from './source-file.js';

export interface CsvRow {
  /** Trimmed. */
  readonly cells: readonly string[];
  readonly location: Location;
}

export interface CsvTable {
  readonly header: CsvRow;
  /** Those below the header that hold anything. */
  readonly rows: readonly CsvRow[];
}

const DELIMITERS = [',', ';', '\t', '|'];

/** Loaded on first use: every job's decoder can reach this file, and few read a table. */
const loadCsv = () => createRequire(import.meta.url)('csv-parse/sync') as typeof Csv;

function placeOf(source: SourceFile, line: number): Location {
  const sourceLine = source.lineText(line);
  return { file: source.path, line, column: 1, length: sourceLine.length, sourceLine };
}

function rowsOf(source: SourceFile, delimiter: string): CsvRow[] {
  const rows: CsvRow[] = [];
  loadCsv().parse(source.text, {
    delimiter,
    comment: '#',
    comment_no_infix: true,
    ltrim: delimiter !== '\t',
    relax_column_count: true,
    relax_quotes: true,
    on_record(record, { lines }) {
      const cells = record.map((cell) => cell.trim());
      if (cells.some(Boolean)) rows.push({ cells, location: placeOf(source, lines) });
      return null;
    },
  });
  return rows;
}

/**
 * The header is the row with the most headings that the caller knows, under whichever delimiter
 * gives the most. Rows above it are a title. With no known heading at all there is no table.
 * Broken quoting throws a DiagnosticError.
 */
export function readCsv(
  source: SourceFile,
  isHeading: (cell: string) => boolean,
): CsvTable | undefined {
  let best: CsvTable | undefined;
  let most = 0;
  let broken: Csv.CsvError | undefined;
  for (const delimiter of DELIMITERS) {
    try {
      const rows = rowsOf(source, delimiter);
      for (const [index, header] of rows.entries()) {
        const known = header.cells.filter(isHeading).length;
        if (known > most) [best, most] = [{ header, rows: rows.slice(index + 1) }, known];
      }
    } catch (cause) {
      if (!(cause instanceof loadCsv().CsvError)) throw cause;
      broken ??= cause;
    }
  }
  if (best || !broken) return best;
  const where = placeOf(source, Number(broken.lines) || 1);
  throw new DiagnosticError(error('csv-syntax', where, 'A quote is opened and never closed.'));
}

/** `1,200` and `1.200` are either a thousand or a little over one. */
const GROUPED = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;

/**
 * Gives a reader for the numbers among these cells. They share one decimal mark, and a cell that
 * could also hold a thousands mark is read only where the others settle it.
 */
export function numberReader(cells: readonly string[]): (cell: string) => number | 'ambiguous' {
  const telling = cells.filter((cell) => NUMBER.test(cell) && !GROUPED.test(cell));
  const hasComma = telling.some((cell) => cell.includes(','));
  const hasPoint = telling.some((cell) => cell.includes('.'));
  return (cell) => {
    if (!NUMBER.test(cell)) return NaN;
    const settled = cell.includes(',') ? hasComma && !hasPoint : !hasComma;
    return GROUPED.test(cell) && !settled ? 'ambiguous' : Number(cell.replace(',', '.'));
  };
}
