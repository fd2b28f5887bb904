// Reads an E-code job as CSV: a heading that names the words, and then a row for each step.
import { createRequire } from 'node:module';
import type * as Csv from 'csv-parse/sync';
import type { MacroValue } from '../blocks/macros.js';
import type { Location } from '../source/diagnostic.js';
import type { SourceFile } from '../source/source-file.js';
import { type Step, syntaxError, valueOfWord } from './step.js';

interface Row {
  readonly cells: readonly string[];
  readonly location: Location;
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** Columns for the reader alone. */
const REMARKS = /^(N|NO\.?|COMMENT|NOTE|REMARK)$/;

function wordOfHeading(heading: string): string {
  const word = heading.toUpperCase().replace(/[\s_-]/g, '');
  if (/^(E|ECODE|CODE)$/.test(word)) return 'E';
  return word === 'SCODE' ? 'S' : heading.toUpperCase();
}

function rowsOf({ path, text }: SourceFile): { rows: Row[]; delimiter: string } {
  // A spreadsheet may name its separator in a line of its own. Otherwise the heading shows it.
  const named = /^sep=(.)\n/i.exec(text)?.[1];
  const heading = /^(?!#).*\w.*$/m.exec(text)?.[0] ?? '';
  const delimiter = named ?? /[,;\t]/.exec(heading)?.[0] ?? ',';
  const at = (line: number) => ({ file: path, line, column: 1 });
  const csv = createRequire(import.meta.url)('csv-parse/sync') as typeof Csv;
  const rows: Row[] = [];
  try {
    csv.parse(named ? `#${text}` : text, {
      delimiter,
      comment: '#',
      comment_no_infix: true,
      trim: true,
      relax_column_count: true,
      skip_empty_lines: true,
      on_record(record, { lines }) {
        const cells = record.map((cell) => cell.trim());
        const firstLine = lines - (record.join('').split('\n').length - 1);
        if (cells.some((cell) => cell !== '')) rows.push({ cells, location: at(firstLine) });
        return null;
      },
    });
  } catch (cause) {
    if (!(cause instanceof csv.CsvError)) throw cause;
    const hint = 'Put a cell that holds a quote in quotes, and double the one inside.';
    throw syntaxError(at(Number(cause.lines ?? 1)), 'The quotes of a cell do not match.', hint);
  }
  return { rows, delimiter };
}

/** Where cells are parted by something else, a spreadsheet may write a decimal comma. */
function valueOfCell(cell: string, delimiter: string): MacroValue {
  const number = delimiter === ',' ? cell : cell.replace(',', '.');
  return NUMBER.test(number) ? Number(number) : cell;
}

export function stepsOfTable(source: SourceFile): Step[] {
  const { rows, delimiter } = rowsOf(source);
  const [heading, ...body] = rows;
  if (!heading) return [];
  const names = heading.cells.map(wordOfHeading);
  if (names.filter((name) => name === 'E').length !== 1) {
    const hint = 'Begin the table with a row such as: E,W1,W2,W3,W4,W5,S';
    throw syntaxError(heading.location, 'The heading must have one column E.', hint);
  }
  return body.flatMap(({ cells, location }) => {
    const filled = cells
      .map((cell, column) => ({ name: names[column] ?? '', cell }))
      .filter(({ name, cell }) => cell !== '' && !REMARKS.test(name));
    const stray = filled.find(({ name }) => name === '');
    if (stray) throw syntaxError(location, `The cell '${stray.cell}' has no heading.`);
    if (filled.length === 0) return [];
    const macro = filled.find(({ name }) => name === 'E')?.cell;
    if (macro === undefined) throw syntaxError(location, 'This row has no code in the column E.');
    const words = filled
      .filter(({ name }) => name !== 'E')
      .map(({ name, cell }) => ({
        name,
        value: valueOfWord(name, valueOfCell(cell, delimiter)),
        location,
      }));
    return { macro, words, location };
  });
}
