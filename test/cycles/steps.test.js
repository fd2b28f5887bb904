import { describe, expect, test } from 'vitest';
import { sinker } from '../cli/sinker.js';
import { folderWith } from '../project/folders.js';
import { run, runSteps, tidy } from './rig.js';

const HOLE = { '001.ecode': 'E11 W5=-0.01' };

describe('a step is refused with its line before anything moves:', () => {
  test.each([
    ['E99', 'macro-unknown', /no E99/],
    ['G01 X1', 'ecode-syntax', /X1/],
    ['E20 W3=0,5', 'ecode-syntax', /0,5/],
    ['E20 W3= W5=-1', 'ecode-syntax', /W5/],
    ['E20 W3=0.5.5', 'ecode-syntax', /0\.5\.5/],
    ['E20 W3=wide', 'macro-parameter', /a number/],
    ['E20 W3=1 W3=2', 'macro-parameter', /twice/],
    ['E20 W3=1 W12=2', 'macro-parameter', /no parameter W12/],
    ['E20 W3=1 SET=2', 'macro-parameter', /from 0 to 1/],
    ['E20 W3=1 PLANE=AB', 'macro-parameter', /XY/],
    ['E71 PLANE=YZ', 'macro-parameter', /no parameter PLANE/],
    ['E20 W3=1 PLANE=YZ W6=10', 'macro-refused', /cannot rotate/],
    ['E20 W3=-1', 'macro-refused', /radius/],
    ['E20 W3=1 W4=-0.1', 'macro-refused', /negative/],
    ['E20 W3=1 W4=0.0000001', 'macro-refused', /too small/],
    ['E20 W3=1 W8=2', 'macro-refused', /W8/],
    ['E20 W3=1 W2=400', 'macro-refused', /360/],
    ['E20 W3=2000', 'macro-refused', /limits/],
    ['E21 W1=30 W2=90 W3=1', 'macro-refused', /multiples of 45/],
    ['E24 W3=1 W4=30', 'macro-refused', /multiples of 45/],
    ['E28 W3=1', 'macro-refused', /step angle/],
    ['E02 W1=3 W3=1', 'macro-refused', /circle/],
    ['E11 W5=-5000', 'macro-refused', /limits/],
    ['E11 W5=-1 S=77', 'macro-refused', /no row 77/],
    ['E34 W1=45 W3=1 W5=-5', 'macro-refused', /point/],
    ['E48 W3=1 W5=-1', 'macro-refused', /W4/],
    ['E53 W3=0.5 W4=0.5', 'macro-refused', /W4/],
    ['E73', 'macro-parameter', /needs S/],
    ['E79 S=7', 'macro-refused', /no M function 7/],
    ['E82 W6=1 W8=2.5', 'macro-parameter', /whole/],
    ['E85 W10=1', 'macro-refused', /number of holes/],
    ['E98 S=2', 'ecode-subprogram', /no subprogram 2/],
  ])('%s', async (step, code, message) => {
    const { diagnostics, rows } = await runSteps(`E71 W1=5 W3=1 W5=1\n\n${step}\n`);
    expect(diagnostics).toMatchObject([{ code, line: 3, message: expect.stringMatching(message) }]);
    expect(rows.flat().some((value) => value !== 0)).toBe(false);
  });

  test.each(['E20 W3=0', 'E98 S=1'])('%s in a subprogram', async (step) => {
    const { diagnostics, end } = await run({ 'job.ecode': 'E70 W1=1\nE98 O001', 'O1.ecode': step });
    expect(diagnostics).toMatchObject([{ file: expect.stringContaining('O1.ecode'), line: 1 }]);
    expect(end[0]).toBe(0);
  });
});

test('a W that the code does not use gets a warning, unless it is 0', async () => {
  const { diagnostics, done } = await runSteps('E11 W1=0 W3=0.5 W5=-0.1');
  expect(diagnostics).toMatchObject([{ code: 'ecode-unused', severity: 'warning', column: 10 }]);
  expect(done).toBe(true);
});

test.each([
  ['job.ecode', '; lift\r\nN10 e70 w3 = +1.50 (up) W1=.5 S016 // so\r\n'],
  ['job.csv', 'No,E code,W1,W2,W3,S,Comment\n1,E70,0.5,,1.5,S016,"up, and over"\n'],
  ['job.csv', '\uFEFFA title\nE;W1;W3;S\n\n70;0,5;1,5;16\n'],
])('%s can be written %j', async (name, text) => {
  const { end, controller } = await run({ [name]: text });
  expect(end.slice(0, 3)).toEqual([0.5, 0, 1.5]);
  expect(controller.image.read('generator.amps')).toBe(16);
});

test.each([
  ['E71 W1=5 W2=6 W3=10 W4=30 W5=2', [5, 6, 2, 0, 0, 30]],
  ['E70\u00A0W1=\u22121', [-1, 0, 0, 0, 0, 0]],
  ['E70 W1=1\nE70 W1=1 W4=10 SET=1', [2, 0, 0, 0, 0, 10]],
  ['E76 W1=-1 W2=3 W3=-2\nE71 W1=50 W2=70 W3=15 W5=5', [49, 73, 3, 0, 0, 0]],
  ['E76 W1=4 W3=-1\nE11 W5=-2', [0, 0, -3, 0, 0, 0]],
  ['E76 W3=-1\nE76 S=100\nE11 W5=-0.1', [0, 0, -0.1, 0, 0, 0]],
  ['E76 W1=4\nE72 W1=1', [1, 0, 0, 0, 0, 0]],
  ['E71 W1=3 W2=4\nE77 W1=1 W2=9 SET=1\nE71', [2, 0, 0, 0, 0, 0]],
  ['E71 W1=3 W2=4\nE77 A005\nE71 W1=1\nE73 A005\nE71 W1=1', [4, 4, 0, 0, 0, 0]],
  ['E71 W1=3\nE75 W1=1 W2=2 W3=5 W5=1', [4, 2, 1, 0, 0, 0]],
  ['E71 W1=3\nE77 S=6\nE71\nE75 W2=2 S=6', [3, 2, 0, 0, 0, 0]],
  ['E78 S=3\nE79 M08\nE79 S=1\nE70 W1=1', [1, 0, 0, 0, 0, 0]],
  ['E95 W1=7 W2=8 W3=1 W5=1 W6=2 W9=4\nE71 W3=1 W5=1', [7, 8, 1, 0, 0, 0]],
  ['E85 W8=2 W10=1', [-1, 0, 0, 0, 0, 0]],
  ['E87 W7=90 W8=2 W10=1 SET=1', [0, 1, 0, 0, 0, 90]],
])('%j ends at %j', async (steps, position) => {
  const { end, diagnostics } = await runSteps(steps);
  expect(diagnostics).toEqual([]);
  expect(tidy(end)).toEqual(position);
});

test('E98 repeats a subprogram', async () => {
  const { end } = await run({ 'job.ecode': 'E98 W1=3 S=10', '010.csv': 'E,W1\nE70,0.5' });
  expect(end[0]).toBe(1.5);
});

test.each([
  ['E81 W1=1 W6=2 W7=1 W8=3', '1,0 3,1 5,2'],
  ['E81 W6=2 W7=1 W8=2 W9=2', '0,0 2,0 0,1 2,1'],
  ['E82 W6=2 W7=1 W8=2 W9=2', '0,0 2,0 2,1 0,1'],
  ['E83 W6=2 W7=1 W8=2 W9=2', '0,0 0,1 2,1 2,0'],
  ['E84 W6=2 W7=1 W8=2 W9=2', '0,0 0,1 2,0 2,1'],
  ['E85 W1=1 W6=90 W7=90 W8=3 W10=2', '1,2 -1,0 1,-2'],
  ['E86 W1=1 W2=2 L002', '1,2 2,4'],
  ['E71 W1=4 SET=1', '4,0'],
])('%s sinks at %s', async (step, holes) => {
  const { rows } = await run({ 'job.ecode': `${step} W3=1 W5=0.1 W11=1`, ...HOLE });
  const places = rows.filter(([, , z]) => z < 0).map((row) => tidy(row.slice(0, 2)).join());
  expect([...new Set(places)].join(' ')).toBe(holes);
});

test('a probing step is refused under ST that would not stop at a touch', async () => {
  const main = 'PROGRAM main END_PROGRAM';
  const { diagnostics, end } = await run({ 'job.ecode': 'E74 W3=2 W5=1', 'main.st': main });
  expect(diagnostics).toMatchObject([{ code: 'macro-refused', line: 1 }]);
  expect(end[2]).toBe(0);
});

test('sinker plan --dialect ecode reads a file of any name', async () => {
  const folder = folderWith({ 'job.txt': 'E11 W5=-2' });
  const { json } = await sinker(folder, 'plan', 'job.txt', '--dialect', 'ecode', '--json');
  expect(json.moves).toMatchObject([{ kind: 'line', to: { Z: -2 }, line: 1 }]);
});

test("S is held against the project's own technology table, in a plan too", async () => {
  const folder = folderWith({
    'job.ecode': 'E11 W5=-1 S=77\nE11 W5=-2 S=16',
    'rows.csv': 's,amps,on_time_us,off_time_us\n77,5,50,20',
    'sinker.toml': 'job = "job.ecode"\ntechnology = "rows.csv"',
  });
  for (const args of [['plan', '.'], ['run']]) {
    const { json } = await sinker(folder, ...args, '--json');
    expect(json.diagnostics).toMatchObject([{ code: 'macro-refused', line: 2 }]);
  }
});

test('probing and an orbit work in real time', async () => {
  const folder = folderWith({
    'job.ecode': 'E74 W3=0.3 W5=0.3\nE71 W3=1 W5=1\nE20 W3=0.1 W4=0.1 W5=0.9',
    'sinker.toml': 'job = "job.ecode"\n[workpiece]\ntop = -0.1234',
  });
  const { json } = await sinker(folder, 'run', '--realtime', '--json');
  expect(json.status).toBe('done');
  expect(Math.abs(json.position.Z - (1 - 0.1234))).toBeLessThan(0.002);
});
