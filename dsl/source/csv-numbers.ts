// The numbers of a table, whichever its decimal mark is.
import type { CsvTable } from './csv.js';
import { readAsTwo } from './decimal-comma.js';
import { type Diagnostic, DiagnosticError, error, warning } from './diagnostic.js';
import { plain } from './typography.js';

const TWO_WHOLE_NUMBERS = /(?:^|,) *[+-]?\d+,\d+ *(?=,|$)/;

/**
 * Where commas part the cells, a decimal comma moves the rest of its row one column on. That shows in
 * a cell too many, even an empty one, or in a number that lands in a column of notes.
 */
export function checkDecimalCommas(table: CsvTable, isNote: (heading: string) => boolean): void {
  const { header, rows, delimiter } = table;
  if (delimiter !== ',') return;
  const isNumber = (cell = '') => NUMBER.test(cell);
  const hasPoint = rows.some(({ cells }) => cells.some((c) => isNumber(c) && c.includes('.')));
  // A comma at the end of every row is a habit of whoever wrote the table.
  const narrowest = rows.reduce((least, { cells }) => Math.min(least, cells.length), Infinity);
  const width = Math.max(header.cells.length, hasPoint ? narrowest : 0);
  const notes = header.cells.flatMap((heading, at) => (at > 0 && isNote(heading) ? at : []));
  const numbered = (at: number) =>
    rows.length > 1 && rows.every(({ cells }) => isNumber(cells[at]));
  const textual = notes.filter((at) => !(hasPoint && numbered(at)));

  for (const { cells, location } of rows) {
    const line = plain(location.sourceLine ?? '');
    if (!TWO_WHOLE_NUMBERS.test(line)) continue;
    const note = textual.find((at) => isNumber(cells[at]) && !line.includes(`"${cells[at]}"`));
    if (note === undefined && cells.length <= width) continue;
    const sign =
      note === undefined
        ? `This row has ${cells.length} cells and the header ${header.cells.length}`
        : `The number ${cells[note]} stands under '${header.cells[note]}'`;
    const message = `${sign}: a decimal comma may have split a number.`;
    const hint = 'Write decimals with a point, and put a note in quotes. Or part the cells with ;';
    throw new DiagnosticError(error('decimal-comma', location, message, hint));
  }
}

/**
 * Where rows leave out their last cells, one with a decimal comma has no cell too many. The first
 * row that may be such gets a warning. A decimal point in a row speaks for it.
 */
export function doubtShortRows(
  { header, rows, delimiter }: CsvTable,
  takesFraction: (heading: string) => boolean,
): Diagnostic[] {
  if (delimiter !== ',' || rows.every(({ cells }) => cells.length >= header.cells.length))
    return [];
  for (const { cells, location } of rows) {
    if (cells.some((cell) => NUMBER.test(cell) && /[.,]/.test(cell))) continue;
    const line = plain(location.sourceLine ?? '');
    const splits = header.cells.flatMap((heading, index) => {
      const pair = cells.slice(index, index + 2).join();
      const isNumber = takesFraction(heading) && /^[+-]?\d+,\d+$/.test(pair);
      const start = isNumber ? line.indexOf(pair, cells.slice(0, index).join().length) : -1;
      return start < 0 ? [] : { index, start, end: start + pair.length };
    });
    const split = splits[0];
    if (!split) continue;
    const where = { ...location, column: split.start + 1, length: split.end - split.start };
    const hint =
      'Write decimals with a point. For two cells, give every row as many cells as the header.';
    return [warning('decimal-comma', where, readAsTwo(line, split).message, hint)];
  }
  return [];
}

/** `1,200` and `1.200` are either a thousand or a little over one. */
const GROUPED = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;

/** Groups of three digits, whose mark is a blank, an apostrophe, or another than the decimal mark. */
const THOUSANDS =
  /^[+-]?[1-9]\d{0,2}(?:([ '’])\d{3}(?:\1\d{3})*(?:[.,]\d+)?|([.,])\d{3}(?:\2\d{3})*(?!\2)[.,]\d+)$/;

function withoutThousands(cell: string): string {
  const [, blank, mark = blank] = THOUSANDS.exec(cell) ?? [];
  return mark === undefined ? cell : cell.replaceAll(mark, '');
}

/**
 * Gives a reader for the numbers among these cells. They share one decimal mark, and a cell that
 * could also hold a thousands mark is read only where the others settle it.
 */
export function numberReader(cells: readonly string[]): (cell: string) => number | 'ambiguous' {
  const telling = cells
    .map(withoutThousands)
    .filter((cell) => NUMBER.test(cell) && !GROUPED.test(cell));
  const hasComma = telling.some((cell) => cell.includes(','));
  const hasPoint = telling.some((cell) => cell.includes('.'));
  return (written) => {
    const cell = withoutThousands(written);
    if (!NUMBER.test(cell)) return NaN;
    const settled = cell.includes(',') ? hasComma && !hasPoint : !hasComma;
    return GROUPED.test(cell) && !settled ? 'ambiguous' : Number(cell.replace(',', '.'));
  };
}
