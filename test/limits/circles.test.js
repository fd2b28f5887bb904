// What goes round without end is reported: NC loops, types and libraries.
import { describe, expect, test } from 'vitest';
import { checkPaths } from '../../runtime/compile/check.js';
import { diagnosticsOf, main } from '../compiler/harness.js';
import { folderWith } from '../project/folders.js';
import { plcproj } from '../syntax/twincat-files.js';
import { cappedSinker } from './capped.js';

const forEver = (body) => `$WHILE 1\n${body}\n$ENDWHILE`;
const realTime = (flag, body) =>
  `#RT CYCLE [ID=1]\nV.RTG.LOOP.ENABLED = ${flag}\n#RT CYCLE END\n#RT WHILE\n${body}\n#RT ENDWHILE`;
const PLC = `VAR_GLOBAL busy : BOOL := TRUE; END_VAR
${main('scans : DINT;', 'scans := scans + 1; busy := scans < 250000;')}`;

const COMMANDS = {
  plan: ['plan', 'job.nc'],
  check: ['check', 'job.nc'],
  run: ['run', '--job', 'job.nc'],
  'run in real time': ['run', '--job', 'job.nc', '--realtime'],
};

async function outcome(job, args, files = {}) {
  const folder = folderWith({ 'job.nc': `P1 = 0\nP2 = 0\n${job}\nM30`, ...files });
  const { diagnostics } = await cappedSinker(folder, ...args);
  return diagnostics.map(({ severity, code }) => `${severity} ${code}`);
}

describe('an NC loop that never moves', () => {
  describe.each(Object.entries(COMMANDS))('under %s', (_, args) => {
    test.each([
      [
        '$WHILE that counts the wrong variable',
        '$WHILE P1 < 3\nP2 += 1\nG00 X0\n$ENDWHILE',
        'nc-endless',
      ],
      ['#RT WHILE', realTime(1, 'G01 X0 F100'), 'nc-endless'],
      ['recursion', 'L job.nc', 'nc-limit'],
    ])('%s', async (_, job, code) => {
      expect(await outcome(job, args)).toEqual([`error ${code}`]);
    });
  });

  test.each([
    ['plan', '$FOR P1 = 1, 1000000000000\n$ENDFOR'],
    ['run in real time', '$FOR P1 = 1, 2\nP1 = 0\nG00 X0\n$ENDFOR'],
    ['plan', forEver('G04 1')],
    ['check', forEver('M8')],
    ['run', forEver('#FLUSH WAIT')],
    ['run', forEver('#CS ON [1, 0, 0, 0, 0, 0]\n#CS OFF')],
    ['run', '$WHILE P1 >= 0\nP1 += 1\nG04 0\n$ENDWHILE'],
  ])('is an error under %s: %j', async (command, job) => {
    expect(await outcome(job, COMMANDS[command])).toEqual(['error nc-endless']);
  });

  test('is an error in a dry run where it waits for the PLC', async () => {
    const args = [...COMMANDS.plan, '--set', 'busy=1'];
    expect(await outcome('$WHILE V.E.busy\n$ENDWHILE', args)).toEqual(['error nc-endless']);
  });

  test('is a warning where it keeps a running job alive', async () => {
    const args = [...COMMANDS.run, '--for', '1s'];
    expect(await outcome(forEver('G04 0.01'), args)).toEqual(['warning nc-endless']);
  });

  test.each([
    ['$WHILE V.E.busy\n$ENDWHILE', []],
    [realTime('V.E.busy', ''), ['warning nc-endless']],
    ['$WHILE P2 < 1\nP1 += 1\nP2 = INT[P1 / 1000]\n$ENDWHILE', []],
    [forEver('P1 += 1\n$IF P1 > 1000\n$BREAK\n$ENDIF'), []],
  ])('runs to its end if it has one: %j', async (job, expected) => {
    expect(await outcome(job, COMMANDS.run, { 'main.st': PLC })).toEqual(expected);
  });
});

test.each([
  ['directly', 'TYPE T : STRUCT m : T; END_STRUCT END_TYPE'],
  ['by an array', 'TYPE T : STRUCT m : ARRAY[1..2] OF T; END_STRUCT END_TYPE'],
  ['as an array', 'TYPE T : ARRAY[1..2] OF T; END_TYPE'],
  ['by an alias', 'TYPE T : U; U : T; END_TYPE'],
  ['by its size', 'TYPE T : STRUCT m : STRING(SIZEOF(T)); END_STRUCT END_TYPE'],
  ['by EXTENDS', 'TYPE T EXTENDS T : STRUCT m : INT; END_STRUCT END_TYPE'],
  ['as an interface', 'INTERFACE T EXTENDS U END_INTERFACE INTERFACE U EXTENDS T END_INTERFACE'],
  ['by an instance', 'FUNCTION_BLOCK T VAR m : T; END_VAR END_FUNCTION_BLOCK'],
  [
    'by an instance of what extends it',
    `FUNCTION_BLOCK T VAR m : U; END_VAR END_FUNCTION_BLOCK
     FUNCTION_BLOCK U EXTENDS T END_FUNCTION_BLOCK`,
  ],
])('a type that contains itself %s is reported', async (_, types) => {
  const [first] = await diagnosticsOf(main('a : T;', '', types));
  expect(first).toMatchObject({ severity: 'error', code: 'circular-declaration' });
});

describe('libraries that import each other', () => {
  const imports = (...names) => `libraries = ${JSON.stringify(names)}`;
  const diagnosticsIn = async (files) => (await checkPaths([folderWith(files)])).diagnostics;

  test.each([
    [
      {
        'sinker.toml': imports('a'),
        'a/sinker.toml': imports('../b'),
        'b/sinker.toml': imports('../a'),
      },
      /a' imports '.*b' imports '.*a'/,
    ],
    [{ 'sinker.toml': imports('.') }, /'(.*)' imports '\1'/],
    [
      {
        'a/A.plcproj': plcproj('A', [], ['B']),
        'b/B.plcproj': plcproj('B', [], ['A']),
        'c/C.plcproj': plcproj('C', []),
      },
      /'A.plcproj' imports 'B.plcproj' imports 'A.plcproj'/,
    ],
    [
      { 'a/A.plcproj': plcproj('A', [], ['B']), 'b/B.plcproj': plcproj('B', [], ['A']) },
      /'A.plcproj' imports 'B.plcproj' imports 'A.plcproj'/,
    ],
  ])('are reported with their circle: %j', async (files, circle) => {
    const [first] = await diagnosticsIn(files);
    expect(first).toMatchObject({ code: 'library-cycle', message: expect.stringMatching(circle) });
  });

  test('are not two that share a third', async () => {
    const files = {
      'sinker.toml': imports('a', 'b'),
      'a/sinker.toml': imports('../c'),
      'b/sinker.toml': imports('../c'),
      'c/sinker.toml': '',
    };
    expect(await diagnosticsIn(files)).toEqual([]);
  });
});
