import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../project/folders.js';
import { LIMITS, peaks, program } from '../scan/harness.js';
import { readTrace, sinker, startSinker } from './sinker.js';

const MAIN = program(
  'n : INT; divisor : INT := 1; odd : BOOL; big : LINT := 9007199254740993; t : TIME := T#2s; r : REAL := 0.1; s : STRING; grid : ARRAY[0..1, 0..0] OF INT; phase : (Idle, Cut) := Cut;',
  'n := n + 12 / divisor;\nodd := NOT odd;',
);

const project = (files) => folderWith({ 'main.st': MAIN, ...files });
const each = (flag, ...values) => values.flatMap((value) => [flag, value]);
const patiently = { timeout: 60_000 };

describe('sinker run', () => {
  test('gives one JSON value, and a trace with a row for each cycle', async () => {
    const folder = project();
    const { status, json } = await sinker(
      folder,
      ...['run', '--for', 'T#1ms', '--cycle', '500us', '--trace', 't.csv', '--json'],
      ...each('--set', 'main.divisor=4', 'main.s=\'=a,"b"\''),
      ...each('--print', 'MAIN.n', 'main.odd', 'main.big', 'main.t', 'main.s'),
      ...each('--watch', 'main.odd', 'main.grid[1,0]', 'main.s'),
    );
    expect([status, json]).toEqual([
      0,
      {
        status: 'limit',
        scans: 2,
        seconds: 0.001,
        wallSeconds: expect.any(Number),
        values: {
          'MAIN.n': 6,
          'main.odd': false,
          'main.big': '9007199254740993',
          'main.t': 2000,
          'main.s': '=a,"b"',
        },
        position: { X: 0, Y: 0, Z: 0, A: 0, B: 0, C: 0 },
        jumps: 0,
        diagnostics: [],
      },
    ]);
    expect(readFileSync(join(folder, 't.csv'), 'utf8').split('\n')).toEqual([
      't,X,Y,Z,A,B,C,main.odd,"main.grid[1,0]",main.s',
      `0.0005,0,0,0,0,0,0,1,0,"'=a,""b"""`,
      `0.001,0,0,0,0,0,0,0,0,"'=a,""b"""`,
      '',
    ]);
  });

  test('prints values as ST spells them', async () => {
    const names = each(
      '--print',
      'main.odd',
      'main.t',
      'main.r',
      'main.grid',
      'main.phase',
      'main.n',
    );
    const { stdout } = await sinker(
      project(),
      'run',
      '--scans',
      '3',
      '--force',
      'main.n=5',
      ...names,
    );
    expect(stdout).toContain('after 3 scans');
    expect(stdout).toContain(
      'main.odd = TRUE\nmain.t = T#2s\nmain.r = 0.1\nmain.grid = [[0], [0]]\nmain.phase = Cut\nmain.n = 5\n',
    );
  });

  test('shows a fault with its line, a caret and the call stack', async () => {
    const { status, stderr } = await sinker(
      project(),
      'run',
      '--scans',
      '3',
      '--set',
      'main.divisor=0',
    );
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /^main\.st:3:\d+: error\[division-by-zero\]: .*\n +3 \| n := n \+ 12 \/ divisor;\n +\| +\^+\n/,
    );
    expect(stderr).toContain('in main at main.st:3');
  });

  test('a program that does not compile has the status "error"', async () => {
    const { status, json } = await sinker(
      project({ 'main.st': program('count : INT;', 'cuont := 1;') }),
      'run',
      '--json',
    );
    const diagnostics = [{ severity: 'error', file: 'main.st', line: 3, column: 1 }];
    expect([status, json]).toMatchObject([1, { status: 'error', scans: 0, diagnostics }]);
  });

  test('a job with no ST erodes under the default logic', async () => {
    const folder = folderWith({
      'sinker.toml': 'job = "sink.nc"\n[workpiece]\n[electrode]\nsize = [4]\nwear = 0',
      'sink.nc': 'G00 Z0.1\nG01 Z-0.2 F10\nG00 Z1\nM30\n',
    });
    const { status, stdout } = await sinker(folder, 'run');
    expect([status, stdout]).toEqual([
      0,
      expect.stringMatching(/done.*Depth.*Volume removed.*Jumps.*Shorts.*Machine time/s),
    ]);
    // A cylinder of 4 mm by 0.2 mm, grown by a gap of at most 50 µm.
    const removed = Number(/([\d.]+) mm³/.exec(stdout)[1]);
    expect(removed).toBeGreaterThan(Math.PI * 2 ** 2 * 0.2);
    expect(removed).toBeLessThan(Math.PI * 2.05 ** 2 * 0.25);
  });

  test.each([
    [['--scans', '-1'], 'usage'],
    [['--for', '10'], 'usage'],
    [['--watch', 'main.n'], 'usage'],
    [['--trace', 'main.st'], 'usage'],
    [['--scnas', '1'], 'usage'],
    [['--job', 'none.nc'], 'file-error'],
    [['--print', 'main.m'], 'bad-variable'],
    [['--set', 'main.n=40000'], 'bad-variable'],
    [['--panel-port', '8080'], 'usage'],
  ])('%j is wrong usage, in JSON too', async (args, code) => {
    const { status, json } = await sinker(project(), 'run', '--json', ...args);
    expect([status, json]).toMatchObject([2, { status: 'error', diagnostics: [{ code }] }]);
  });

  test.each(['SIGINT', 'SIGTERM'])(
    '%s brakes the axes and saves the retained data',
    async (signal) => {
      const folder = folderWith({
        'main.st': `PROGRAM main VAR RETAIN n : DINT; END_VAR n := n + 1; generator.enable := TRUE;
        IF n = 100 THEN ADSLOGSTR(ADSLOG_MSGTYPE_HINT, 'moving', ''); END_IF END_PROGRAM`,
        'long.nc': 'G01 X1000 F1200\nM30\n',
      });
      const common = ['run', '--retain', 'state', '--print', 'main.n', '--json'];
      const run = startSinker(
        folder,
        ...common,
        '--job',
        'long.nc',
        '--realtime',
        '--trace',
        't.csv',
        '--print',
        'generator.enable',
      );
      await expect.poll(() => run.output.stderr, patiently).toContain('moving');
      run.child.kill(signal);
      const { status, json } = await run.ended;
      expect([status, json]).toMatchObject([
        0,
        { status: 'stopped', values: { 'generator.enable': false }, overruns: expect.any(Number) },
      ]);
      const rows = readTrace(join(folder, 't.csv')).map((row) => row.slice(1));
      expect(peaks(rows).acceleration).toBeLessThanOrEqual(LIMITS.acceleration);
      expect((await sinker(folder, ...common, '--scans', '0')).json.values['main.n']).toBe(
        json.scans,
      );
    },
  );

  test('--reload swaps a saved file in, and --replay repeats it all', async () => {
    const folder = project({ 'main.st': program('n : DINT;', 'n := n + 1;') });
    const traced = (file) => ['--trace', file, '--watch', 'main.n', '--print', 'main.n', '--json'];
    const run = startSinker(
      folder,
      'run',
      '--realtime',
      '--reload',
      '--record',
      'run.rec',
      ...traced('a.csv'),
    );
    for (const [said, body] of [
      ['until Ctrl-C', 'n := ;'],
      ['Not reloaded', 'n := -n;'],
      ['Reloaded'],
    ]) {
      await expect.poll(() => run.output.stderr, patiently).toContain(said);
      if (body) writeFileSync(join(folder, 'main.st'), program('n : DINT;', body));
    }
    run.child.kill('SIGINT');
    const { status, json } = await run.ended;
    expect(status).toBe(0);
    expect(Math.abs(json.values['main.n'])).toBeLessThan(json.scans);

    const replay = await sinker(folder, 'run', '--replay', 'run.rec', ...traced('b.csv'));
    expect(replay.json).toMatchObject({
      status: 'stopped',
      scans: json.scans,
      values: json.values,
    });
    expect(readTrace(join(folder, 'b.csv'))).toEqual(readTrace(join(folder, 'a.csv')));
  });
});
