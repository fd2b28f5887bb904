import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../../dsl/source/package-path.js';
import { loadProject } from '../../runtime/index.js';
import { MOST_ROWS } from '../../runtime/project/technology.js';
import { folderWith } from '../project/folders.js';

const HEADER = 's,amps,on_time_us,off_time_us';

async function load(content) {
  const folder = folderWith({ 'sinker.toml': 'technology = "t.csv"\n', 't.csv': content });
  const { project, diagnostics } = await loadProject([folder]);
  const values = project?.settings.startValues.map(({ name, value }) => [name, value]) ?? [];
  return { values: Object.fromEntries(values), diagnostics };
}

test.each([
  ['commas', `${HEADER}\n7,2.5,100,36\n`],
  ['semicolons and decimal commas', 's;amps;on_time_us;off_time_us\r\n7;2,5;100;36\r\n'],
  ['tabs and an empty cell', 's\tdelay_us\tamps\ton_time_us\toff_time_us\n7\t\t2.5\t100\t36'],
  [
    'a title, notes and empty rows',
    `Copper, "steel"\n\n${HEADER},Remarks\n,,,,\n# x\n7,2.5,100,36,"a, b"`,
  ],
  [
    "a spreadsheet's headings",
    'sep=;\nOff time (µs);On time [us]; AMPS ;S;\n36;1E+02;"2,5";S007;\n',
  ],
  ['units', 's;Amps (A);on_time_us;off_time_us\n7;2,5 A;100µs;36\u00A0us'],
  ['UTF-16', Buffer.from(`\uFEFF${HEADER}\n7,2.5,100,36\n`, 'utf16le')],
])('a table is read with %s', async (_, content) => {
  const { values, diagnostics } = await load(content);
  expect(diagnostics).toEqual([]);
  expect(values).toMatchObject({
    'edmTechnology.Count': 1,
    'edmTechnology.Rows[1].Number': 7,
    'edmTechnology.Rows[1].Amps': 2.5,
    'edmTechnology.Rows[1].OnTimeUs': 100,
    'edmTechnology.Rows[1].OffTimeUs': 36,
    'edmTechnology.Rows[1].OpenVolts': 100,
  });
});

test.each([
  ['1 200', 1200],
  ["1'200.5", 1200.5],
  ['1.200,5', 1200.5],
  ['12,000.25', 12000.25],
  ['1.200.5', undefined],
  ['1 20', undefined],
])('the cell %s is %s', async (cell, value) => {
  const { values } = await load(`s;amps;on_time_us;off_time_us\n1;2;${cell};36`);
  expect(values['edmTechnology.Rows[1].OnTimeUs']).toBe(value);
});

test('a row whose note makes it a comment gets a warning', async () => {
  const { diagnostics } = await load(`note,${HEADER}\n# rough\n#1,1,9,9,9\nfine,2,1,1,1`);
  expect(diagnostics).toMatchObject([{ severity: 'warning', line: 3 }]);
});

const tooMany = Array.from({ length: MOST_ROWS + 1 }, (_, at) => `${at + 1},1,1,1`).join('\n');

test.each([
  ['', 1, /no header/],
  [HEADER, 1, /no rows/],
  ['s,amp,on_time_us,off_time_us\n1,1,1,1', 1, /Unknown column 'amp'.*'amps'/],
  ['s,amps,on_time_ms,off_time_us\n1,1,1,1', 1, /Unknown column 'on_time_ms'/],
  ['s,amps,on_time_us\n1,1,1', 1, /'off_time_us' is missing/],
  [`${HEADER},amps\n1,1,1,1,1`, 1, /twice/],
  [`${HEADER}\n1,1,1,1\n\n1,2,2,2`, 4, /Row 1 is on line 2/],
  [`${HEADER}\n1,8 mA,1,1`, 2, /'amps' must be a number in A/],
  [`${HEADER}\n1,-8,1,1`, 2, /from 0.001 to 1000/],
  [`${HEADER}\n1.5,8,1,1`, 2, /whole number/],
  [`${HEADER}\n1,8,,1`, 2, /needs its 'on_time_us'/],
  [`${HEADER}\n1,2,5,100,36`, 2, /5 cells and the header 4: a decimal comma/],
  [`${HEADER}\n1,2,"1,200",36`, 2, /two ways/],
  ['s;amps;on_time_us;off_time_us\n1;2,5;1.200;36', 2, /two ways/],
  [`${HEADER}\n1,"2,1,1`, 2, /never closed/],
  [`${HEADER}\n${tooMany}`, MOST_ROWS + 2, /at most/],
])('mistake %# is refused with its line', async (content, line, words) => {
  const [problem, ...others] = (await load(content)).diagnostics;
  expect(others).toEqual([]);
  expect(problem).toMatchObject({
    severity: 'error',
    line,
    file: expect.stringMatching(/t\.csv$/),
  });
  expect(`${problem.message} ${problem.hint}`).toMatch(words);
});

test('the reader and the ST agree on the size of the table', () => {
  const text = readFileSync(packagePath('stdlib/edm/technology.st'), 'utf8');
  expect(text).toMatch(new RegExp(`EDM_MOST_ROWS +: DINT := ${MOST_ROWS};`));
});
