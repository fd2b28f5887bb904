import { describe, expect, test } from 'vitest';
import { VariableError } from '../../runtime/index.js';
import { jobFile, LIMITS, peaks, program, runtimeOf } from './harness.js';

const COUNTER = program(
  'n, twice : DINT; increment : DINT := 1;',
  'n := n + increment; twice := 2 * n;',
);

describe('the library', () => {
  test('steps, reads and writes, and two runtimes keep apart', async () => {
    const [one, two] = [await runtimeOf(COUNTER), await runtimeOf(COUNTER)];
    await one.write({ 'main.increment': 10 });
    const results = await Promise.all([one.step(3), two.run({ seconds: 0.05 })]);
    expect(results).toMatchObject([
      { status: 'limit', scans: 3, seconds: 0.003 },
      { status: 'limit', scans: 50, seconds: 0.05 },
    ]);
    expect([await one.read('main.n'), await two.read('MAIN.N')]).toEqual([30, 50]);
  });

  test('a write of several variables lands whole or not at all', async () => {
    const runtime = await runtimeOf(
      program('a : INT; p : POINTER TO INT;', 'IF a = 9 THEN p^ := 1; END_IF'),
    );
    await expect(runtime.write({ 'main.a': 1, 'main.p^': 2 })).rejects.toThrow(VariableError);
    await expect(runtime.write({ 'main.a': 1, 'main.b': 2 })).rejects.toThrow("no member 'b'");
    expect(await runtime.read('main.a')).toBe(0);
  });

  test('snapshots of a running scan are of one cycle each', async () => {
    const runtime = await runtimeOf(
      program('a, b : LINT; i : INT;', 'a := a + 1; FOR i := 1 TO 50 DO b := b + 1; END_FOR'),
    );
    const run = runtime.run();
    for (let count = 0; count < 30; count++) {
      const { values, scans } = await runtime.snapshot(['main.a', 'main.b']);
      expect(values).toEqual([BigInt(scans), 50n * BigInt(scans)]);
    }
    expect((await runtime.stop()).status).toBe('stopped');
    expect((await run).status).toBe('stopped');
    await expect(runtime.write({ 'main.a': 0 })).rejects.toThrow('has stopped');
  });

  test('a variable larger than the queue goes both ways', async () => {
    const runtime = await runtimeOf(
      program('big : ARRAY[1..1500000] OF DINT;', 'big[1500000] := big[1] + 1;'),
    );
    await runtime.write({ 'main.big': new Uint8Array(new Int32Array(1_500_000).fill(4).buffer) });
    await runtime.step();
    expect((await runtime.read('main.big')).slice(-2)).toEqual([4, 5]);
  });

  test('forces hold against the ST until they are released', async () => {
    const runtime = await runtimeOf(COUNTER);
    await Promise.all([runtime.force({ 'main.n': 7 }), runtime.force({ 'main.increment': 2 })]);
    await runtime.force({ 'MAIN.N': 100 });
    expect(runtime.forces).toEqual({ 'main.increment': 2, 'MAIN.N': 100 });
    await runtime.step(5);
    expect((await runtime.snapshot(['main.n', 'main.twice'])).values).toEqual([100, 204]);
    await runtime.release(['main.n']);
    await runtime.step(5);
    expect([await runtime.read('main.n'), runtime.forces]).toEqual([110, { 'main.increment': 2 }]);
  });

  test('a subscription misses no cycle in virtual time, however many come', async () => {
    const runtime = await runtimeOf(COUNTER);
    let inOrder = 0;
    const tenths = [];
    await runtime.subscribe(
      ['main.n'],
      ({ values }) => (inOrder += Number(values[0] === inOrder + 1)),
    );
    const end = await runtime.subscribe(['main.twice'], ({ values }) => tenths.push(...values), {
      everyCycles: 10,
    });
    await runtime.step(35);
    await end();
    await runtime.step(100_000);
    expect([inOrder, tenths]).toEqual([100_035, [20, 40, 60]]);
  });

  test('a stop does not wait for the watchdog of a stuck scan', async () => {
    const runtime = await runtimeOf(
      program('n : DINT;', 'WHILE TRUE DO n := n + 1; END_WHILE'),
      {},
      'watchdog = "1h"',
    );
    const run = runtime.run();
    await runtime.stop();
    expect([(await run).status, runtime.diagnostics]).toEqual(['stopped', []]);
  });
});

describe('real time', () => {
  const MOVE = 'G01 X500 F6000\nM30';
  const errorsOf = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 'error');

  test('is never ahead of the clock, and a limit brakes the axes', async () => {
    const runtime = await runtimeOf(COUNTER, { realtime: true, job: jobFile(MOVE) });
    const rows = [];
    await runtime.subscribe([], ({ axes }) => rows.push(axes));
    const { status, scans, wallSeconds, timing } = await runtime.run({ scans: 200 });
    expect([status, scans, await runtime.read('main.n')]).toEqual(['limit', 200, 200]);
    expect(wallSeconds).toBeGreaterThanOrEqual(0.199);
    expect(timing.lateUs.p50).toBeLessThanOrEqual(timing.lateUs.p99);
    expect(timing.lateUs.p99).toBeLessThanOrEqual(timing.lateUs.max);
    expect(peaks(rows).acceleration).toBeLessThanOrEqual(LIMITS.acceleration);
  });

  test('a job that computes for long holds up no cycle, and shares variables with the ST', async () => {
    const text = `VAR_GLOBAL depth : LREAL := -0.5; sum, seen : DINT; END_VAR ${program('', 'seen := sum;')}`;
    const job = jobFile(`P2 = 0
      $FOR P1 = 1, 20000, 1
        P2 = P2 + P1
      $ENDFOR
      V.E.sum = P2
      G01 Z[V.E.depth] F6000
      M30`);
    const runtime = await runtimeOf(text, { realtime: true, job });
    let cyclesBeforeTheSum = 0;
    await runtime.subscribe(
      ['sum'],
      ({ values }) => (cyclesBeforeTheSum += Number(values[0] === 0)),
    );
    expect([await runtime.run(), errorsOf(runtime)]).toMatchObject([
      { status: 'done', axes: [0, 0, -0.5, 0, 0, 0] },
      [],
    ]);
    expect(await runtime.read('seen')).toBe((20_000 * 20_001) / 2);
    expect(cyclesBeforeTheSum).toBeGreaterThan(1);

    await runtime.startJob(jobFile('G01 X1 F6000\n#FLUSH WAIT\nG01 X\nM30'));
    expect([await runtime.run(), errorsOf(runtime)]).toMatchObject([
      { status: 'fault' },
      [{ line: 3 }],
    ]);
  });

  test('the axes get their set-points while the ST is stuck, until its watchdog is spent', async () => {
    const text = program('n, x : DINT;', 'n := n + 1; WHILE n = 100 DO x := x + 1; END_WHILE');
    const runtime = await runtimeOf(
      text,
      { realtime: true, job: jobFile(MOVE) },
      'watchdog = "60ms"',
    );
    const samples = [];
    await runtime.subscribe(['main.n'], (snapshot) => samples.push(snapshot));
    const { status, timing } = await runtime.run();
    expect([status, errorsOf(runtime)]).toMatchObject(['fault', [{ code: 'watchdog', line: 3 }]]);
    // 60 ms of CPU time are at least as many cycles, each with the values of the last whole scan.
    const standIns = samples.filter(({ scans, values }) => scans === 100 && values[0] === 99);
    expect(standIns.length).toBeGreaterThanOrEqual(58);
    expect(timing.overruns).toBeGreaterThanOrEqual(58);
    expect(standIns.at(-1).axes[0] - standIns[0].axes[0]).toBeCloseTo(
      0.1 * (standIns.length - 1),
      6,
    );
    expect(peaks(samples.map(({ axes }) => axes)).acceleration).toBeLessThanOrEqual(
      LIMITS.acceleration,
    );
  });
});
