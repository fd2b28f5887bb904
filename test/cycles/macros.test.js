import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { packagePath } from '../../dsl/source/package-path.js';
import { sinker } from '../cli/sinker.js';
import { folderWith } from '../project/folders.js';
import { LIMITS, peaks } from '../scan/harness.js';
import { greatest, macro, run } from './rig.js';

const MACROS = [
  "VAR_GLOBAL {attribute 'macro'} calls : INT; END_VAR",
  'VAR_GLOBAL level : LREAL := 3; seen : LREAL; END_VAR',
  macro(
    'Slot',
    "{attribute 'required'} Length : LREAL; Passes : INT(1..5) := 1; Side : (Left, Right);",
    `FOR pass := 1 TO Passes DO
      MacroLine(X := Length, Y := SEL(Side = Right, 1.0, -1.0), Z := -pass, Feed := 50);
    END_FOR`,
    { code: 'E60', variables: 'pass : INT;' },
  ),
  macro(
    'Bore',
    'Radius : LREAL;',
    `MacroBeginErosion();
    MacroLine(0, 0, -1, 20, 0);
    MacroBeginOrbit(Radius);
    MacroContourArc(Degrees := 360);
    MacroExpand(Radius, -1, 20);
    MacroLap(20);`,
  ),
  macro(
    'Ask',
    '',
    `calls := calls + 1;
    MacroRapid(X := calls, Y := 0, Z := 0);
    MacroRapid(X := calls, Y := MacroRead('level', 7), Z := 0);
    MacroWrite('seen', calls);`,
  ),
  macro('Divide', 'Parts : INT;', 'MacroDwell(1 / Parts);'),
  macro('Endless', '', 'WHILE TRUE DO n := n + 1; END_WHILE', { variables: 'n : DINT;' }),
  macro('Early', '', 'MacroLap();'),
].join('\n');

const nc = (text) => run({ 'job.nc': `${text}\nM30\n`, 'macros.st': MACROS });

describe('a job calls a macro', () => {
  test.each(['Slot', 'E60', '[60]', '["slot"]'])('as #MACRO %s', async (name) => {
    const { end, diagnostics } = await nc(`#MACRO ${name} [Length=2*2 Passes=2 Side=Right]`);
    expect(diagnostics).toEqual([]);
    expect(end).toEqual([4, -1, -2, 0, 0, 0]);
  });

  test('in its own coordinates, and goes on from where the macro ends', async () => {
    const { end } = await nc('#CS ON [10, 0, 0, 0, 0, 90]\n#MACRO Slot [Length=4]\nG91 G0 X1');
    expect(end).toEqual([9, 5, -1, 0, 0, 0]);
  });

  test('that couples the channels, and gets them back uncoupled', async () => {
    const { rows, end, diagnostics } = await nc('#MACRO Bore [Radius=0.5]\nG0 Y2');
    expect(diagnostics).toEqual([]);
    expect(greatest(rows, ([x]) => -x)).toBeCloseTo(0.5, 3);
    expect(end).toEqual([0, 2, -1, 0, 0, 0]);
    expect(peaks(rows).acceleration).toBeLessThan(LIMITS.acceleration);
  });

  test('that waits for the PLC, and does nothing twice', async () => {
    const { end, controller } = await nc('#MACRO Ask\n#MACRO Ask');
    expect(end.slice(0, 2)).toEqual([2, 3]);
    expect(controller.image.read('seen')).toBe(2);
  });

  test.each([
    ['Slit [Length=1]', 'macro-unknown', /no macro SLIT/],
    ['Slot', 'macro-parameter', /needs Length/],
    ['Slot [Length=1 Depth=2]', 'macro-parameter', /no parameter DEPTH/],
    ['Slot [Length=1 Length=2]', 'macro-parameter', /twice/],
    ['Slot [Length=1 Passes=6]', 'macro-parameter', /from 1 to 5/],
    ['Slot [Length=1 Passes=1.5]', 'macro-parameter', /whole number/],
    ['Slot [Length=1 Side=Up]', 'macro-parameter', /Left \(0\), Right \(1\)/],
    ['Slot [Length="far"]', 'macro-parameter', /a number/],
    ['Slot [Length=5000]', 'macro-refused', /X would go to 5000/],
    ['Divide', 'division-by-zero', /In the macro Divide/],
    ['Endless', 'watchdog', /In the macro Endless/],
    ['Early', 'macro-misuse', /no orbit/],
  ])('and #MACRO %s is refused', async (call, code, message) => {
    const { diagnostics, end } = await nc(`G17\n#MACRO ${call}`);
    expect(diagnostics).toMatchObject([{ code, line: 2, message: expect.stringMatching(message) }]);
    expect(end).toEqual([0, 0, 0, 0, 0, 0]);
  });
});

test("a macro's own static variable may have the name of one of the PLC's", async () => {
  const counter = macro('A', '', 'x := x + 1;', { variables: 'END_VAR VAR_STAT x : INT;' });
  const files = { 'job.nc': 'M30', 'macros.st': `VAR_GLOBAL x : LREAL; END_VAR\n${counter}` };
  expect((await run(files)).diagnostics).toEqual([]);
});

describe('a macro is refused', () => {
  test.each([
    [macro('A', '', 'MacroDwell(gap.volts);'), /uses 'gap'/],
    [`VAR_GLOBAL x : LREAL; END_VAR\n${macro('A', '', 'MacroDwell(x);')}`, /uses 'x'/],
    [macro('A', 'At : ARRAY[1..2] OF INT;', ''), /cannot give 'At'/],
    [macro('A', '', '', { code: 'G1' }), /not an E-code/],
    [macro('A', '', '', { code: 'E60' }) + macro('B', '', '', { code: '60' }), /both E60/],
  ])('at compile time: %#', async (text, message) => {
    const { diagnostics } = await run({ 'job.nc': 'M30', 'macros.st': text });
    expect(diagnostics).toMatchObject([
      { code: 'macro-declaration', message: expect.stringMatching(message) },
    ]);
  });

  test('if an external CNC moves the axes', async () => {
    const files = {
      'macros.st': `\n${macro('A', '', '')}`,
      'sinker.toml': '[motion]\ncore = false',
    };
    const { diagnostics } = await run({ 'job.nc': 'M30', ...files });
    expect(diagnostics).toMatchObject([{ code: 'macro-external', line: 2 }]);
  });

  test('if the PLC calls it', async () => {
    const main = 'PROGRAM main VAR a : A; END_VAR a(); END_PROGRAM';
    const text = macro('A', '', 'MacroDwell(1);') + main;
    const { diagnostics } = await run({ 'job.nc': 'M30', 'main.st': text });
    expect(diagnostics).toMatchObject([{ code: 'macro-misuse', line: 5 }]);
  });
});

test("the manual's macro runs, and a standard cycle can be extended", async () => {
  const [, widen] = /```iecst\n(.*?)```/s.exec(readFileSync(packagePath('docs/macros.md'), 'utf8'));
  const deeper = `{attribute 'macro' := 'E11'}
    FUNCTION_BLOCK Deeper EXTENDS Cycles.SinkZ W5 := W5 - 0.25; SUPER^(); END_FUNCTION_BLOCK`;
  const { rows, end, diagnostics } = await run({
    'job.ecode': 'E60 W5=-0.1 W3=0.2\nWiden Depth=-0.1\nE11 W5=-0.25',
    'macros.st': widen + deeper,
  });
  expect(diagnostics).toEqual([]);
  expect(greatest(rows, ([, y]) => y)).toBeCloseTo(0.2, 3);
  expect(end[2]).toBe(-0.5);
});

describe('a library adds an E-code and replaces one', () => {
  const files = {
    'job.ecode': 'E60 W1=3\nE11 W5=-1\n',
    'sinker.toml': 'libraries = ["acme"]\njob = "job.ecode"',
    'acme/sinker.toml': '',
    'acme/cycles.st': `NAMESPACE Acme
      ${macro('Step', "{attribute 'alias' := 'W1'} To_ : LREAL;", 'MacroRapid(To_, 0, 0, 0);', { code: 'E60' })}
      ${macro('Sink', 'W5 : LREAL;', 'MacroLine(3, 0, 2 * W5, 20, 0);', { code: 'E11' })}
      END_NAMESPACE`,
  };
  const json = async (...args) =>
    JSON.parse((await sinker(folderWith(files), ...args, '--json')).stdout);

  test.each([[[]], [['--realtime']]])('in sinker run %j', async (flags) => {
    expect(await json('run', ...flags)).toMatchObject({
      status: 'done',
      position: { X: 3, Z: -2 },
    });
  });

  test('in sinker plan', async () => {
    expect((await json('plan', 'job.ecode')).moves).toMatchObject([
      { kind: 'rapid', to: { X: 3 }, line: 1 },
      { kind: 'line', to: { Z: -2 }, line: 2 },
    ]);
  });
});
