// Reads an E-code job as CSV: a heading that names the words, and then a row for each step.
import { doubtComments, readCsv } from '../source/csv.js';
import { checkDecimalCommas, doubtShortRows, numberReader } from '../source/csv-numbers.js';
import type { Diagnostic } from '../source/diagnostic.js';
import type { SourceFile } from '../source/source-file.js';
import { COLUMN, type Step, syntaxError, valueOfWord } from './step.js';

/** Columns for the reader alone. */
const NOTES = /^(COMMENT|NOTE|REMARK)S?$/i;
const REMARKS = new RegExp(`^(N|NO\\.?)$|${NOTES.source}`);

function wordOfHeading(heading: string): string {
  const word = heading.toUpperCase().replace(/[\s_-]/g, '');
  if (/^(E|ECODE|CODE)$/.test(word)) return 'E';
  return word === 'SCODE' ? 'S' : heading.toUpperCase();
}

const isNote = (heading: string) => NOTES.test(heading);
const isHeading = (cell: string) => wordOfHeading(cell) === 'E' || COLUMN.test(cell);

/** Any heading but these is a W word or the input of a macro. */
const takesFraction = (heading: string) =>
  !/^(E|S|SET|PLANE|)$/.test(wordOfHeading(heading)) && !REMARKS.test(heading.toUpperCase());

export function stepsOfTable(source: SourceFile, warn: (doubt: Diagnostic) => void): Step[] {
  const table = readCsv(source, isHeading);
  const names = table?.header.cells.map(wordOfHeading) ?? [];
  if (!table || names.filter((name) => name === 'E').length !== 1) {
    const where = table?.header.location ?? { file: source.path, line: 1, column: 1 };
    const hint = 'Begin the table with a row such as E,W1,W2,W3,W4,W5,S, and with no # before it.';
    throw syntaxError(where, 'The heading must have one column E.', hint);
  }
  checkDecimalCommas(table, isNote);
  for (const doubt of doubtComments(source, table, isNote)) warn(doubt);
  for (const doubt of doubtShortRows(table, takesFraction)) warn(doubt);
  // A comment such as 1,5 says nothing of the decimal mark.
  const read = (_: string, column: number) => !REMARKS.test(names[column] ?? '');
  const numberOf = numberReader(table.rows.flatMap(({ cells }) => cells.filter(read)));
  return table.rows.flatMap(({ cells, location }) => {
    const filled = cells
      .map((cell, column) => ({ name: names[column] ?? '', cell }))
      .filter(({ name, cell }) => cell !== '' && !REMARKS.test(name));
    const stray = filled.find(({ name }) => name === '');
    if (stray) throw syntaxError(location, `The cell '${stray.cell}' has no heading.`);
    if (filled.length === 0) return [];
    const macro = filled.find(({ name }) => name === 'E')?.cell;
    if (macro === undefined) throw syntaxError(location, 'This row has no code in the column E.');

    const wordOf = ({ name, cell }: { name: string; cell: string }) => {
      const number = numberOf(cell);
      if (number === 'ambiguous') {
        const message = `'${cell}' could have a decimal mark or a thousands mark.`;
        throw syntaxError(location, message, 'Write every number with a decimal point.');
      }
      return { name, value: valueOfWord(name, Number.isNaN(number) ? cell : number), location };
    };
    return { macro, words: filled.filter(({ name }) => name !== 'E').map(wordOf), location };
  });
}
