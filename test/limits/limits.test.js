// Input past each limit of docs/limits.md gets a refusal that names it, within a cap on memory and time.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { packagePath } from '../../dsl/source/package-path.js';
import { main, run } from '../compiler/harness.js';
import { decode } from '../nc/helpers.js';
import { folderWith } from '../project/folders.js';
import { cappedSinker } from './capped.js';

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at)).join('');
const timesBack = (count, make) => times(count, (at) => make(count - 1 - at));

const checked = (name, text) => [{ [name]: text }, 'check', name];
const st = (...parts) => checked('a.st', main(...parts));
const nc = (text) => checked('a.nc', `${text}\nM30`);
const toml = (text) => checked('sinker.toml', text);
const punch = (text) => checked('a.punch', `G92 X1270. Y1000.\n${text}\nG50`);
const turn = (text) =>
  checked('a.turn', `INDEX/201,1\nFROM/30,25\nSURF/300,2,14,1766\nFPR/0.2\n${text}`);
const running = (text, ...flags) => [{ 'a.st': text }, 'run', '--scans', '1', ...flags];
const retained = (type) =>
  running(
    `TYPE Pair : STRUCT a, b : INT; END_STRUCT END_TYPE
     PROGRAM main VAR RETAIN kept : ARRAY[1..100000000] OF ${type}; END_VAR END_PROGRAM`,
    ...['--retain', 'kept.json'],
  );

const chain = (order, link, last) => st('a : T0;', '', order(1000, link) + last);
const structs = (at) => `TYPE T${at} : STRUCT m : T${at + 1}; END_STRUCT END_TYPE\n`;
const arrays = (at) => `TYPE T${at} : ARRAY[1..1] OF T${at + 1}; END_TYPE\n`;
const bases = (at) => `FUNCTION_BLOCK T${at} EXTENDS T${at + 1} END_FUNCTION_BLOCK\n`;
const LAST_TYPE = 'TYPE T1000 : INT; END_TYPE';
const LAST_BLOCK = 'FUNCTION_BLOCK T1000 END_FUNCTION_BLOCK';

const loops = (count) => [
  times(count, (at) => `i${at} : INT; `) + 'n : INT;',
  `${times(count, (at) => `FOR i${at} := 1 TO 1 DO `)} n := 7; ${'END_FOR '.repeat(count)}`,
];
const macros = (first) =>
  `"m0" = "${first}"\n${times(15, (at) => `"m${at + 1}" = "${`\\"m${at}\\"`.repeat(10)}"\n`)}"m15"`;

const BEYOND = [
  ['the size of a file', '16 MiB', () => checked('a.st', ' '.repeat(17 << 20))],
  ['the size of sinker.toml', '1 MiB', () => toml('#\n'.repeat(1 << 20))],
  ['the words of an ST file', '1,000,000', () => st('', ';;;;;;;\n'.repeat(1 << 20))],
  ['an ST line', '1,000,000', () => st('s : STRING;', `s := '${'a$$'.repeat(4e6)}';`)],
  ['an ST name', '1,000', () => st('n : INT;', `n := ${'b'.repeat(9e5)};`)],
  ['ST brackets', '100', () => st('n : INT;', `n := ${'('.repeat(5e4)}1${')'.repeat(5e4)};`)],
  ['ST operators', '1,000', () => st('n : INT;', `n := n${' + n'.repeat(5000)};`)],
  ['a variable section', '200,000', () => st(times(6e4, (at) => `n${at} : INT;\n`))],
  ['namespaces', '50', () => checked('a.st', 'NAMESPACE a\n'.repeat(1e4))],
  ['nested loops', '100', () => st(...loops(120))],
  ['an array', '1 GiB', () => st('a : ARRAY[0..2000000000, 0..2000000000] OF LREAL;')],
  ['a string', '1 GiB', () => st('s : STRING(2000000000);')],
  ['structures in structures', '200', () => chain(times, structs, LAST_TYPE)],
  ['the same, the innermost first', '200', () => chain(timesBack, structs, LAST_TYPE)],
  ['arrays of arrays', '200', () => chain(times, arrays, LAST_TYPE)],
  ['the same, the innermost first', '200', () => chain(timesBack, arrays, LAST_TYPE)],
  ['bases of bases', '200', () => chain(times, bases, LAST_BLOCK)],
  ['the same, the innermost first', '200', () => chain(timesBack, bases, LAST_BLOCK)],
  [
    'constants of constants',
    '200',
    () =>
      st(
        '',
        '',
        `VAR_GLOBAL CONSTANT ${times(2000, (at) => `c${at} : INT := c${at + 1};\n`)} c2000 : INT; END_VAR`,
      ),
  ],
  ['retained bytes', '64 MiB', () => retained('DINT')],
  ['retained values', '500,000', () => retained('Pair')],
  [
    'a printed variable',
    '16 MiB',
    () => running(main('a : ARRAY[1..100000000] OF INT;'), '--print', 'main.a'),
  ],
  ['XML nesting', '500', () => checked('a.TcPOU', '<a>'.repeat(1e5))],
  ['XML tags', '500,000', () => checked('a.TcPOU', `<a>${'<b/>'.repeat(4e6)}</a>`)],
  ['TOML nesting', '100', () => toml(`a = ${'['.repeat(5000)}`)],
  ['a TOML line', '16,384', () => toml(`a${'.a'.repeat(1e5)} = 1`)],
  ['the rows of a table', '100,000', () => checked('a.csv', 'E,W1\n' + 'E70,1\n'.repeat(1e6))],
  ['E-code lines', '100,000', () => checked('a.ecode', 'E70 W1=1\n'.repeat(1e6))],
  ['a punch line', '16,384', () => punch('X1. '.repeat(1e6))],
  ['punch lines', '500,000', () => punch('X1.\n'.repeat(3e6))],
  ['a pattern', '200,000', () => punch('G90 X100. Y100. T2\nG36 I1. P9999 J1. K9999')],
  [
    'the parts of a sheet',
    '200,000',
    () => punch('G98 X0 Y0 I1. J1. P9999 K9999\nU60\nG90 X100. Y100. T2\nV60\nG75 W60 Q1'),
  ],
  ['a turning statement', '100,000', () => turn(`GOZX/${'1,1,1,\n'.repeat(1e5)}`)],
  ['turning lines', '200,000', () => turn('GOZX/1,1,1\n'.repeat(1e6))],
  [
    'roughing passes',
    '10,000',
    () => turn('KCURVE/1,0,0,0,5,-20,5\nSTEP/0.000001,-90,180,0,0.25\nGOCLEAR/1,0.3,2,16,2,4'),
  ],
  ['a curve', '2,000', () => turn(`KCURVE/1,\n${times(5000, (at) => `-${at}, 5,\n`)}`)],
  [
    'the blocks of a turning job',
    '500,000',
    () => turn('DRILL/4, 2, -14, 1000, 0.5\n'.repeat(1e4)),
  ],
  [
    'the blocks that punch macros run',
    '1,000,000',
    () =>
      punch(
        `U60\n${'F1\n'.repeat(200)}V60\nU61\n${'W60\n'.repeat(200)}V61\n${'W61\n'.repeat(200)}`,
      ),
  ],
  ['NC structures', '100', () => nc('$IF 1\n'.repeat(1e4))],
  ['coordinate systems', '16', () => nc('#CS ON [1, 0, 0, 0, 0, 0]\n'.repeat(100))],
  ['NC variables', '100,000', () => nc('$FOR P1 = 1, 1000000\nV.P.A[P1] = 1\n$ENDFOR')],
  ['local subprograms', '10,000', () => nc(times(2e4, (at) => `%L s${at}\nM17\n`))],
  ['the number of macros', '10,000', () => nc(times(10_001, (at) => `"m${at}" = "1"\n`))],
  ['real-time cycles', '16', () => nc(times(20, (at) => `#RT CYCLE [ID=${at}]\n#RT CYCLE END\n`))],
  ['an NC line', '16,384', () => nc('X1 '.repeat(1e6))],
  ['NC brackets', '100', () => nc(`G00 X${'['.repeat(4000)}1${']'.repeat(4000)}`)],
  ['NC operators', '1,000', () => nc(`G00 X[1${'+0'.repeat(8000)}]`)],
  ['the text of macros', '16,384', () => nc(macros('X1 '.repeat(10)))],
  ['the uses of macros', '10,000', () => nc(macros(''))],
  ['subprograms', '50', () => nc('L a.nc')],
];

const page = readFileSync(packagePath('docs/limits.md'), 'utf8');

test.each(BEYOND)('%s: %s', async (_, limit, make) => {
  const [files, ...args] = make();
  const { status, diagnostics } = await cappedSinker(folderWith(files), ...args);
  const named = new RegExp(`\\b${limit.replaceAll(',', ',?')}\\b(?!,\\d)`);
  expect(status).toBeGreaterThan(0);
  expect(diagnostics.find(({ severity }) => severity === 'error').message).toMatch(named);
  expect(page).toMatch(named);
});

describe('what is within the limits works', () => {
  test('100 nested loops', async () => {
    expect((await run(main(...loops(100)))).n).toBe(7);
  });

  test('structures 150 deep', async () => {
    const types = `${times(150, structs)} TYPE T150 : INT := 7; END_TYPE`;
    const deepest = `a${'.m'.repeat(150)}`;
    expect((await run(main('a : T0; n : INT;', `n := ${deepest};`, types))).n).toBe(7);
  });

  test('3,000 structures that point to each other', async () => {
    const link = (at) => `TYPE T${at} : STRUCT m : POINTER TO T${at + 1}; END_STRUCT END_TYPE\n`;
    const types = `${times(3000, link)} TYPE T3000 : INT; END_TYPE`;
    const [files, ...args] = running(main('a : T0;', '', types));
    expect(await cappedSinker(folderWith(files), ...args)).toMatchObject({ status: 0 });
  });

  test('interfaces that meet again 40 times', async () => {
    const diamond = (at) =>
      `INTERFACE I${at} EXTENDS A${at}, B${at} END_INTERFACE
       INTERFACE A${at} EXTENDS I${at + 1} END_INTERFACE
       INTERFACE B${at} EXTENDS I${at + 1} END_INTERFACE\n`;
    const [files, ...args] = st('a : I0;', '', `${times(40, diamond)} INTERFACE I40 END_INTERFACE`);
    expect(await cappedSinker(folderWith(files), ...args)).toMatchObject({ status: 0 });
  });

  test('long turning lines of comments that are never closed', async () => {
    const [files, ...args] = turn(`GOZX/${',('.repeat(49_000)}\n`.repeat(10));
    expect(await cappedSinker(folderWith(files), ...args)).toMatchObject({ status: 1 });
  });

  test('an NC block with 100 brackets, and one with 1,000 operators', () => {
    const nested = `${'['.repeat(100)}2${']'.repeat(100)}`;
    const blocks = decode(`G00 X${nested}\nY[0${'+1'.repeat(1000)}]\nM30`);
    expect(blocks.findLast(({ to }) => to).to.slice(0, 2)).toEqual([2, 1000]);
  });
});
