// Reads a technology table from CSV, as the start values of `edmTechnology` in stdlib/edm.
import { type CsvRow, type CsvTable, doubtComments, readCsv } from '../../dsl/source/csv.js';
import { checkDecimalCommas, doubtShortRows, numberReader } from '../../dsl/source/csv-numbers.js';
import { type Diagnostic, DiagnosticError, error } from '../../dsl/source/diagnostic.js';
import { didYouMean } from '../../dsl/source/nearest.js';
import type { SourceFile } from '../../dsl/source/source-file.js';
import type { SafeValue } from './settings.js';

/** EDM_MOST_ROWS in stdlib/edm/technology.st. */
export const MOST_ROWS = 200;

interface Column {
  readonly heading: string;
  /** Of EdmTechnologyRow. */
  readonly member: string;
  /** A heading or a cell may end in it. */
  readonly unit: string;
  readonly range: readonly [number, number];
  /** For an empty cell. Without it, the column is required. */
  readonly otherwise?: number;
}

const S: Column = { heading: 's', member: 'Number', unit: '', range: [1, 999_999] };
const COLUMNS: readonly Column[] = [
  S,
  { heading: 'amps', member: 'Amps', unit: 'A', range: [0.001, 1000] },
  { heading: 'on_time_us', member: 'OnTimeUs', unit: 'µs', range: [0.01, 100_000] },
  { heading: 'off_time_us', member: 'OffTimeUs', unit: 'µs', range: [0.01, 100_000] },
  { heading: 'open_volts', member: 'OpenVolts', unit: 'V', range: [1, 1000], otherwise: 100 },
  { heading: 'delay_us', member: 'DelayUs', unit: 'µs', range: [0, 100_000], otherwise: 0 },
  { heading: 'jump_height_mm', member: 'JumpHeight', unit: 'mm', range: [0, 1000], otherwise: 0 },
  { heading: 'jump_interval_s', member: 'JumpInterval', unit: 's', range: [0, 3600], otherwise: 0 },
  { heading: 'undersize_mm', member: 'Undersize', unit: 'mm', range: [0, 100], otherwise: 0 },
  { heading: 'roughness_um', member: 'RoughnessUm', unit: 'µm', range: [0, 1000], otherwise: 0 },
];
/** Columns for the reader alone. Any other is refused, since it may be a misspelt setting. */
const NOTES = /^(note|remark|comment|description|name)s?$/;
const HEADINGS = [...COLUMNS.map(({ heading }) => heading), 'note'];

/** `On time (µs)` is `on_time_us`. */
function keyOf(heading: string): string {
  const plain = heading.toLowerCase().replace(/[µμ]/g, 'u');
  return plain.replace(/[^\p{L}\p{N}]/gu, '');
}

function isNote(heading: string): boolean {
  return NOTES.test(keyOf(heading));
}

function columnOf(heading: string): Column | undefined {
  const spellings = (column: Column) => [column.heading, column.heading + column.unit].map(keyOf);
  return COLUMNS.find((column) => spellings(column).includes(keyOf(heading)));
}

/** A cell without its column's unit. Any other unit stays, and is refused. */
function numberIn(cell: string, column: Column): string {
  if (column === S) return cell.replace(/^S/i, '');
  const unit = /(?<=[\d.] ?)\p{L}+$/u.exec(cell);
  return unit && keyOf(unit[0]) === keyOf(column.unit) ? cell.slice(0, unit.index).trim() : cell;
}

class TableReader {
  readonly diagnostics: Diagnostic[] = [];
  /** Where each column that the table has lies in a row. */
  private readonly places = new Map<Column, number>();

  constructor(private readonly table: CsvTable) {}

  read(): SafeValue[] {
    const { header, rows } = this.table;
    this.readHeader();
    if (rows.length === 0) this.refuse(header, 'The table has no rows.');
    const surplus = rows[MOST_ROWS];
    if (surplus) this.refuse(surplus, `A table has at most ${MOST_ROWS} rows.`);
    if (this.diagnostics.length > 0) return [];

    const columns = [...this.places.keys()];
    const toNumber = numberReader(
      rows.flatMap((row) => columns.map((column) => numberIn(this.cellOf(row, column), column))),
    );
    const lines = new Map<number, number>();
    const values = rows.flatMap((row, index) => {
      if (!this.fitsHeader(row)) return [];
      return COLUMNS.map((column) => {
        const value = this.readCell(row, column, toNumber);
        if (column === S && !Number.isNaN(value)) {
          const first = lines.get(value);
          if (first) this.refuse(row, `Row ${value} is on line ${first} already.`);
          else lines.set(value, row.location.line);
        }
        const name = `edmTechnology.Rows[${index + 1}].${column.member}`;
        return { name, value, location: row.location };
      });
    });
    const count = { name: 'edmTechnology.Count', value: rows.length, location: header.location };
    return [count, ...values];
  }

  private readHeader(): void {
    const { header } = this.table;
    for (const [place, heading] of header.cells.entries()) {
      const column = columnOf(heading);
      if (column && this.places.has(column)) {
        this.refuse(header, `The column '${column.heading}' is there twice.`);
      } else if (column) {
        this.places.set(column, place);
      } else if (heading !== '' && !isNote(heading)) {
        const hint = didYouMean(heading, HEADINGS) ?? `The columns are ${HEADINGS.join(', ')}.`;
        this.refuse(header, `Unknown column '${heading}'.`, hint);
      }
    }
    if (this.diagnostics.length > 0) return;
    for (const column of COLUMNS) {
      if (column.otherwise !== undefined || this.places.has(column)) continue;
      this.refuse(header, `The column '${column.heading}' is missing.`);
    }
  }

  private fitsHeader(row: CsvRow): boolean {
    const stray = row.cells.find((cell, place) => cell !== '' && !this.table.header.cells[place]);
    if (stray === undefined) return true;
    const hint =
      'Where commas part the cells, write a decimal point, and quote a note with a comma.';
    this.refuse(row, `'${stray}' has no column.`, hint);
    return false;
  }

  private cellOf({ cells }: CsvRow, column: Column): string {
    return cells[this.places.get(column) ?? -1] ?? '';
  }

  private readCell(row: CsvRow, column: Column, toNumber: ReturnType<typeof numberReader>): number {
    const { heading, unit, range, otherwise } = column;
    const cell = this.cellOf(row, column);
    if (cell === '') return otherwise ?? this.refuse(row, `This row needs its '${heading}'.`);
    const number = numberIn(cell, column);
    const value = toNumber(number);
    if (value === 'ambiguous') {
      const hint = `Write ${number.replace(/[.,]/, '')}, or ${number}0 for the fraction.`;
      return this.refuse(row, `'${heading}' is ${cell}, which can be read in two ways.`, hint);
    }
    if (Number.isNaN(value)) {
      return this.refuse(
        row,
        `'${heading}' must be a number${unit && ` in ${unit}`}, not '${cell}'.`,
      );
    }
    if (column === S && !Number.isInteger(value)) {
      return this.refuse(row, `'${heading}' must be a whole number, not ${cell}.`);
    }
    const [least, most] = range;
    if (value >= least && value <= most) return value;
    return this.refuse(row, `'${heading}' must be from ${least} to ${most}, not ${cell}.`);
  }

  private refuse({ location }: CsvRow, message: string, hint?: string): number {
    this.diagnostics.push(error('technology-table', location, message, hint));
    return NaN;
  }
}

/** With an error, there are no values. */
export function readTechnology(source: SourceFile): {
  values: SafeValue[];
  diagnostics: Diagnostic[];
} {
  let table: CsvTable | undefined;
  try {
    table = readCsv(source, (cell) => columnOf(cell) !== undefined);
    if (table) checkDecimalCommas(table, isNote);
  } catch (cause) {
    if (!(cause instanceof DiagnosticError)) throw cause;
    return { values: [], diagnostics: [cause.diagnostic] };
  }
  if (!table) {
    const hint =
      'Save it as CSV, with a first row such as s,amps,on_time_us,off_time_us, and no # before it.';
    const where = { file: source.path, line: 1, column: 1 };
    const problem = error('technology-table', where, 'The table has no header.', hint);
    return { values: [], diagnostics: [problem] };
  }
  const reader = new TableReader(table);
  const values = reader.read();
  const { diagnostics } = reader;
  const doubts = [
    ...doubtComments(source, table, isNote),
    ...doubtShortRows(table, (heading) => (columnOf(heading) ?? S) !== S),
  ];
  return { values: diagnostics.length > 0 ? [] : values, diagnostics: [...diagnostics, ...doubts] };
}
