// What can be read in two ways, or not at all, gets a message that names the cause.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkPaths } from '../../runtime/compile/check.js';
import { sinker } from '../cli/sinker.js';
import { diagnosticsOf, main } from '../compiler/harness.js';
import { folderWith } from '../project/folders.js';

const wordsOf = (diagnostics) => diagnostics.map((each) => `${each.message} ${each.hint}`).join();

async function errorsOf(files) {
  const { diagnostics } = await checkPaths([folderWith(files)]);
  return diagnostics.filter(({ severity }) => severity === 'error');
}

const job = (name, text) => errorsOf({ 'sinker.toml': `job = "${name}"`, [name]: text });
const technology = (text) => errorsOf({ 'sinker.toml': 'technology = "t.csv"', 't.csv': text });

const TECHNOLOGY = 's,amps,on_time_us,off_time_us,undersize_mm,roughness_um,note\n';
const READERS = {
  NC: (text) => job('a.nc', `${text}\nM30`),
  'E-code': (text) => job('a.ecode', text),
  'E-code table': (text) => job('a.csv', `E,W1,W2,W3,Comment\n${text}`),
  punch: (text) => job('a.punch', `G92 X1270. Y1000.\n${text}\nG50`),
  turning: (text) => job('a.turn', `INDEX/201,1\nFROM/30,25\nSURF/220,2,14,1766\n${text}\nSTOP/`),
  technology: (text) => technology(TECHNOLOGY + text),
  TOML: (text) => errorsOf({ 'sinker.toml': text }),
};

describe('a decimal comma', () => {
  test.each([
    ['NC', 'G00 X1‚5'],
    ['NC', 'P1 = 1‚5'],
    ['NC', 'G00 X[SQRT[2‚25]]'],
    ['NC', 'G00 X[MAX[1‚5, 2]]'],
    ['NC', '$FOR P1 = 0, 1‚5\n$ENDFOR'],
    ['NC', '$FOR P1 = 0‚5, 3\n$ENDFOR'],
    ['NC', '$FOR P1=0,2,0‚5\n$ENDFOR'],
    ['NC', 'P2 = 2\n$FOR P1 = 0, P2*1‚5\n$ENDFOR'],
    ['NC', '#CS ON [1‚5, 0, 0, 0, 0, 0]'],
    ['NC', '#CS ON [1‚5,0,0,0,0,0]'],
    ['NC', '#VECTOR LIMIT ON [VEL=100‚5]'],
    ['E-code', 'E70 W1=1‚5'],
    ['E-code table', 'E70,1‚5,,,\nE70,1,,,'],
    ['E-code table', 'E70,0,0,1‚5'],
    ['E-code table', 'E70,1‚5,0,0,first'],
    ['punch', 'G90 X600‚5 Y500. T2'],
    ['turning', 'FPR/0‚2'],
    ['turning', 'DWELL/1‚5'],
    ['turning', 'GOZX/10‚5,20,1'],
    ['turning', 'GOZX/10,20‚1,1'],
    ['turning', 'TOOL/11,1,0‚8,0.8,0.8'],
    ['turning', 'TOOL/11,1,0.8,0‚8,0.8'],
    ['turning', 'TOOL/11, 1, 1‚2, 1‚2, 1‚2'],
    ['turning', 'TOOL/14,2,0,0,0,4‚2'],
    ['turning', 'STEP/2,-90,180,0,1‚5'],
    ['turning', 'STATION/201,1,11,1,0,0,22‚5'],
    ['turning', 'FPR/0.1\nDRILL/4,2,-14,3,0‚5'],
    ['turning', 'KCURVE/1, 0,0, 0,4‚5, -1‚5,6'],
    ['turning', 'KCURVE/1, 0, 0, -1‚5, 4‚5'],
    ['turning', 'KCURVE/1, 0,0, -10‚5,20‚5, -30,25'],
    ['technology', '1,12,200,50,0‚16,5.3,\n2,8,100,36,0.11,3.7,'],
    ['technology', '1,2‚5,200,50,,,\n2,8,100,36,,,'],
    ['technology', '1,2‚5,200,50,,,'],
    ['technology', '1,12,200,50,0‚16,5'],
    ['TOML', '[axes.Z]\nvelocity = 12‚5'],
    ['TOML', '[axes.Z]\nlimits = [-50‚5, 200]'],
    ['TOML', '[punch]\nclamps = [200‚5, 900]'],
  ])('in %s is refused: %j', async (format, text) => {
    // The low quotation mark stands for the decimal mark.
    expect(await READERS[format](text.replaceAll('‚', '.'))).toEqual([]);
    const errors = await READERS[format](text.replaceAll('‚', ','));
    expect(wordsOf(errors)).toMatch(/decimal/);
  });

  test.each([
    ['NC', '#CS ON [0,0,5, 0,0,0]'],
    ['NC', '#CS ON [1,5,0,0,0,0]'],
    ['NC', '$FOR P1=1,10,2\n$ENDFOR'],
    ['NC', 'G00 X[MAX[1,5]] (1,5, 2)'],
    ['turning', 'KCURVE/1, 0,0, 0,4, -2,6,\n-18,6'],
    ['turning', 'KCURVE/1, 0, 0, 0, 4, -2, 6'],
    ['turning', 'KCURVE/1,0,0,0,4,-2,6'],
    ['turning', 'GOZX/10,20, 1, 12,20, 1'],
    ['turning', 'STEP/2,-90,180,0,1,1,-1'],
    ['turning', 'TOOL/11,1, 0,0,0, 4,0'],
    ['technology', '1,12,200,50,0.16,5.3,"12"'],
    ['technology', '1,12,200,50,0.16,5.3,,\n2,8,100,36,0.11,3.7,,'],
    ['technology', '1,12,200,50,0.16,5.3,101\n2,8,100,36,0.11,3.7,102'],
    ['TOML', '[axes.Z]\nlimits = [-50,200] # [1,5, 2]'],
  ])('is not suspected in %s: %j', async (format, text) => {
    expect(await READERS[format](text)).toEqual([]);
  });

  test.each([
    ['a : ARRAY[1..3] OF REAL := [1,5, 2];', '', ['decimal-comma']],
    ['x : LREAL;', 'x := MAX(x, 0,5);', ['decimal-comma']],
    ['x : LREAL;', 'x := 0,5;', ['syntax']],
    ['a : ARRAY[1..2, 1..2] OF REAL := [1,5, 2,5];', '', []],
    ['a : ARRAY[1..3] OF INT := [1,5, 2];', '', []],
    ['x : LREAL;', 'x := MAX(x,0,5);', []],
  ])('in ST: %s %s', async (declarations, statements, codes) => {
    const diagnostics = await diagnosticsOf(main(declarations, statements));
    expect(diagnostics.map(({ code }) => code)).toEqual(codes);
    if (codes.length > 0) expect(wordsOf(diagnostics)).toContain('decimal');
  });

  test('or a thousands mark is refused where no other cell tells which', async () => {
    const errors = await technology('s;amps;on_time_us;off_time_us\n1;12;1,200;50');
    expect(wordsOf(errors)).toContain('1,200, which can be read in two ways');
  });
});

test('a quote that is never closed is reported on its line', async () => {
  const errors = await technology(
    `${TECHNOLOGY}1,12,200,50,,,\n2,8,100,36,,,"fine\n3,5,50,20,,,\n`,
  );
  expect(errors).toMatchObject([{ code: 'csv-syntax', line: 3 }]);
});

describe.each(['a.nc', 'a.ecode', 'a.csv', 'a.punch', 'a.turn', 'a.st'])('%s', (name) => {
  test.each([
    ['PK\x03\x04\x14\0', 'workbook'],
    ['{\\rtf1\\ansi G00 X1}', 'rich text'],
    ['\xFF\xFE\0\0G\0\0\0', 'UTF-32'],
  ])('that begins with %j is named as %s', async (start, words) => {
    const folder = folderWith({ [name]: Buffer.from(start, 'latin1') });
    const { diagnostics } = await checkPaths([join(folder, name)]);
    expect(diagnostics).toHaveLength(1);
    expect(wordsOf(diagnostics)).toMatch(new RegExp(`${words}.*Save it as plain text`));
  });
});

describe('letter case in names', () => {
  test('does not matter on the command line, in a test or in a subprogram', async () => {
    const folder = folderWith({
      'PLC/MAIN.ST': main('n : INT := 7;'),
      'JOBS/JOB.NC': 'L sub/Down\nM30',
      'JOBS/SUB/DOWN.NC': 'G00 Z-2\nM17',
    });
    const args = ['plc/main.st', '--job', 'jobs/job.nc', '--print', 'main.n', '--json'];
    const { json } = await sinker(folder, 'run', ...args);
    expect(json).toMatchObject({ status: 'done', values: { 'main.n': 7 }, position: { Z: -2 } });
  });

  test.each([
    [
      { 'sinker.toml': 'job = "job.nc"', 'JOB.NC': 'M30', 'Job.nc': 'M30' },
      "'JOB.NC' and 'Job.nc'",
    ],
    [{ 'SINKER.TOML': '', 'Sinker.toml': '' }, "'SINKER.TOML' and 'Sinker.toml'"],
    [
      { 'sinker.toml': 'job = "a.nc"', 'a.nc': 'L sub\nM30', 'SUB.NC': 'M17', 'Sub.nc': 'M17' },
      "'SUB.NC' and 'Sub.nc'",
    ],
  ])('is refused where two files fit: %j', async (files, names) => {
    // Where the disk ignores letter case, the two are one file.
    const areOneFile = existsSync(join(folderWith({ a: '' }), 'A'));
    const words = areOneFile ? '' : `${names} differ only in letter case`;
    expect(wordsOf(await errorsOf(files))).toContain(words);
  });
});
