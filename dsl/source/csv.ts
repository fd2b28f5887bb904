// Reads a table as people and spreadsheets save it.
import { createRequire } from 'node:module';
import type * as Csv from 'csv-parse/sync';
import { type Diagnostic, DiagnosticError, error, type Location, warning } from './diagnostic.js';
import { beyondLineLimits } from './line-limits.js';
import type { SourceFile } from './source-file.js';
import { plain } from './typography.js';

export interface CsvRow {
  /** Trimmed, with plain spaces and minus signs. */
  readonly cells: readonly string[];
  readonly location: Location;
}

export interface CsvTable {
  readonly header: CsvRow;
  /** Those below the header that hold anything. */
  readonly rows: readonly CsvRow[];
  readonly delimiter: string;
}

const DELIMITERS = [',', ';', '\t', '|'];
const LIMITS = { longest: 16_384, most: 100_000 };
/** The header lies within this many characters of the top. */
const LONGEST_TITLE = 1 << 16;

/** Loaded on first use: every job's decoder can reach this file, and few read a table. */
const loadCsv = () => createRequire(import.meta.url)('csv-parse/sync') as typeof Csv;

function placeOf(source: SourceFile, line: number): Location {
  const sourceLine = source.lineText(line);
  return { file: source.path, line, column: 1, length: sourceLine.length, sourceLine };
}

/** A blank after a closing quote would make the quotes part of the cell. */
function cellOf(written: string): string {
  return written.trim().replace(/^"([^"]*)"$/, '$1');
}

/** The rows that hold anything, in the first `length` characters. Broken quoting ends them, and is given too. */
function rowsOf(source: SourceFile, delimiter: string, length?: number) {
  const rows: CsvRow[] = [];
  try {
    loadCsv().parse(plain(source.text.slice(0, length)), {
      delimiter,
      record_delimiter: '\n',
      comment: '#',
      comment_no_infix: true,
      ltrim: delimiter !== '\t',
      relax_column_count: true,
      relax_quotes: true,
      skip_records_with_empty_values: true,
      skip_empty_lines: true,
      on_record(record, { lines }) {
        rows.push({ cells: record.map(cellOf), location: placeOf(source, lines) });
        return null;
      },
    });
    return { rows };
  } catch (cause) {
    if (!(cause instanceof loadCsv().CsvError)) throw cause;
    const line = (rows.at(-1)?.location.line ?? 0) + 1;
    const problem = error(
      'csv-syntax',
      placeOf(source, line),
      'A quote is opened and never closed.',
    );
    return { rows, broken: new DiagnosticError(problem) };
  }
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
  const beyond = beyondLineLimits(source, 'csv-syntax', LIMITS);
  if (beyond) throw new DiagnosticError(beyond);
  let best: { delimiter: string; header: CsvRow; index: number; known: number } | undefined;
  let broken: DiagnosticError | undefined;
  for (const delimiter of DELIMITERS) {
    const top = rowsOf(source, delimiter, LONGEST_TITLE);
    broken ??= top.broken;
    for (const [index, header] of top.rows.entries()) {
      const known = header.cells.filter(isHeading).length;
      if (known > (best?.known ?? 0)) best = { delimiter, header, index, known };
    }
  }
  if (!best) {
    if (broken) throw broken;
    return undefined;
  }
  const { delimiter, header, index } = best;
  const whole = rowsOf(source, delimiter);
  if (whole.broken) throw whole.broken;
  return { header, rows: whole.rows.slice(index + 1), delimiter };
}

/** Where the first column holds notes, a row whose note begins with # looks like a comment. */
export function doubtComments(
  source: SourceFile,
  { header, delimiter }: CsvTable,
  isNote: (heading: string) => boolean,
): Diagnostic[] {
  if (!isNote(header.cells[0] ?? '')) return [];
  for (const { 0: text, index } of source.text.matchAll(/^ *#.*/gm)) {
    const { line } = source.position(index);
    if (line < header.location.line || text.split(delimiter).length < header.cells.length) continue;
    const message = 'This line begins with #, so it is a comment and not a row.';
    return [
      warning('csv-syntax', placeOf(source, line), message, 'For a row, put its note in quotes.'),
    ];
  }
  return [];
}
