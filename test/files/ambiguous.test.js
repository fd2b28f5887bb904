// What can be read in two ways, or not at all, gets a message that names the cause.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { decodeText, encodeLike } from '../../dsl/source/decode.js';
import { checkPaths } from '../../runtime/compile/check.js';
import { sinker } from '../cli/sinker.js';
import { main, run } from '../compiler/harness.js';
import { folderWith } from '../project/folders.js';
import { pou } from '../syntax/twincat-files.js';
import { check, errorsIn, TECHNOLOGY, technology, wordsOf } from './diagnostics.js';

test('a quote that is never closed is reported on its line', async () => {
  const diagnostics = await technology(
    `${TECHNOLOGY}1,12,200,50,,,\n2,8,100,36,,,"fine\n3,5,50,20,,,\n`,
  );
  expect(errorsIn(diagnostics)).toMatchObject([{ code: 'csv-syntax', line: 3 }]);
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
    const words = wordsOf(errorsIn(await check(files)));
    if (areOneFile) expect(words).toBe('');
    else expect(words).toContain(`${names} differ only in letter case`);
  });
});

describe('another code page', () => {
  const checkSaved = async (name, text, codePage) => {
    const folder = folderWith({ [name]: iconv.encode(text, codePage) });
    return (await checkPaths([join(folder, name)])).diagnostics;
  };

  test.each([
    ['big5', '粗加工深度'],
    ['shift_jis', '荒加工の深さ'],
    ['gbk', '粗加工深度'],
    ['windows-1251', 'Глубина'],
    ['windows-1253', 'Βάθος'],
  ])('such as %s is named where it matters', async (codePage, word) => {
    const harmless = [
      ['a.st', main(`n : INT; (* ${word} *) // ${word}\n`)],
      ['a.nc', `G00 X1 (${word}) ; ${word}\nM30`],
    ];
    for (const [name, text] of harmless) expect(await checkSaved(name, text, codePage)).toEqual([]);
    const spoilt = [
      ['a.st', main(`${word} : INT;`), 'error'],
      ['a.st', main(`w : WSTRING := "${word}";`), 'warning'],
      ['a.nc', `L ${word}\nM30`, 'error'],
      ['a.turn', `REMARK/"${word}"\nSTOP/`, 'warning'],
      ['a.csv', `E,W1,${word}\nE70,1,2`, 'error'],
      ['sinker.toml', `job = "${word}.nc"`, 'error'],
    ];
    for (const [name, text, severity] of spoilt) {
      const [first] = await checkSaved(name, text, codePage);
      expect(first, text).toMatchObject({ severity, hint: expect.stringContaining('code page') });
    }
  });

  test.each([
    ['windows-1252', 'Größe généré, 5 µm² ±1° äöüß'],
    ['utf8', '£¥©® Ïðèâåò'],
  ])('is not suspected in %s: %s', async (codePage, text) => {
    expect(await checkSaved('a.st', main(`w : WSTRING := "${text}";`), codePage)).toEqual([]);
  });

  test('is read and written back where XML names it', () => {
    const text = '<?xml version="1.0" encoding="windows-1251"?>\n<a>Глубина</a>';
    const bytes = iconv.encode(text, 'windows-1251');
    expect(decodeText(bytes)).toBe(text);
    expect(encodeLike(bytes, text)).toEqual(bytes);
  });
});

test.each(['utf16le', 'utf16be'])('%s with no mark can begin in another script', (encoding) => {
  const text = '條件表\nE,W1\nE70,1\n';
  expect(decodeText(iconv.encode(text, encoding))).toBe(text);
});

test.each([
  ['no-break spaces in its tags', (xml) => xml.replace(/ |\n/g, '\u00A0')],
  ['an empty line before its declaration', (xml) => `\n${xml}`],
])('XML is read with %s, and a string keeps its own', async (_, change) => {
  const xml = change(pou('main', 'PROGRAM main VAR s : WSTRING; END_VAR', 's := "a–b";'));
  expect((await run({ 'main.TcPOU': xml })).s).toBe('a–b');
});
