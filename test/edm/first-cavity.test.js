import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../../dsl/source/package-path.js';
import { readTrace, sinker } from '../cli/sinker.js';
import { folderWith } from '../project/folders.js';
import { LIMITS, peaks } from '../scan/harness.js';

/** A copy of the example, with one piece of text replaced in each of the given files. */
function example(edits = {}) {
  const folder = folderWith();
  cpSync(packagePath('examples/first-cavity'), folder, { recursive: true });
  for (const [name, [before, after]] of Object.entries(edits)) {
    const text = readFileSync(join(folder, name), 'utf8');
    expect(text).toContain(before);
    writeFileSync(join(folder, name), text.replace(before, after));
  }
  return folder;
}

const printing = (...names) => names.flatMap((name) => ['--print', name]);

async function run(folder, ...args) {
  return (await sinker(folder, 'run', '--json', ...args)).json;
}

test('with wear off, it removes the swept volume grown by the mean gap', async () => {
  const folder = example({ 'sinker.toml': ['wear = 0.01', 'wear = 0'] });
  const result = await run(folder, ...printing('gapModel.meanGapMm', 'main.jumps.Count'));
  expect(result).toMatchObject({ status: 'done', diagnostics: [], position: { X: 0, Y: 0, Z: 5 } });

  const gap = result.values['gapModel.meanGapMm'];
  expect(gap).toBeGreaterThan(0.02);
  expect(gap).toBeLessThan(0.06);
  // An electrode of 10 mm, sunk to 0.6 mm, on an orbit of 0.4 mm.
  const swept = Math.PI * (5 + 0.4 + gap) ** 2 * (0.6 + gap);
  expect(Math.abs(result.removedMm3 / swept - 1)).toBeLessThan(0.05);

  // The example's README says five minutes.
  expect(Math.round(result.seconds / 60)).toBe(5);
  // One jump for each 0.6 s of erosion, and each takes under 0.1 s.
  expect(result.jumps).toBeGreaterThan(result.seconds / 0.7 - 10);
  expect(result.jumps).toBeLessThan(result.seconds / 0.6);
  expect(result.values['main.jumps.Count']).toBe(result.jumps);
});

test('the same seed gives the same trace, byte for byte, and another seed another', async () => {
  // So shallow a cavity that the trace holds all of it: the sink, the orbit and the way out.
  const folder = example({
    'jobs/sink.nc': ['Z-0.6', 'Z0.01'],
    'jobs/cavity.nc': ['OrbitRadius = 0.4', 'OrbitRadius = 0.2'],
  });
  const trace = async (seed, name) => {
    const { status } = await run(folder, '--seed', seed, '--trace', name, '--watch', 'gap.volts');
    expect(status).toBe('done');
    return readFileSync(join(folder, name));
  };
  const first = await trace('5', 'a.csv');
  expect(first.equals(await trace('5', 'b.csv'))).toBe(true);
  expect(first.equals(await trace('6', 'c.csv'))).toBe(false);

  const { velocity, acceleration } = peaks(
    readTrace(join(folder, 'a.csv')).map((row) => row.slice(1, 7)),
  );
  expect(velocity).toBeLessThan(LIMITS.velocity);
  expect(acceleration).toBeLessThan(LIMITS.acceleration);
});

test.each([
  ['the servo', 'ServoFeed := servo.Feed', 'ServoFeed := 20.0'],
  ['the servo and the back-off', 'Feed := backOff.Feed', 'Feed := 0.5'],
])('with a fixed feed in place of %s, it crashes', async (_, before, after) => {
  const { status, json } = await sinker(
    example({ 'src/main.st': [before, after] }),
    'run',
    '--json',
  );
  expect(status).toBe(1);
  expect(json.status).toBe('fault');
  expect(json.diagnostics).toMatchObject([{ code: 'crash', line: 4 }]);
  expect(json.diagnostics[0].file).toMatch(/sink\.nc$/);
  expect(json.position.Z).toBeGreaterThan(-0.2);
});

test('the back-off clears the shorts of a servo that presses too hard', async () => {
  const pressing = ['--for', '20s', '--set', 'main.servo.TargetVolts=-100'];
  const guarded = await run(example(), ...pressing);
  expect(guarded.status).toBe('limit');
  expect(guarded.shorts).toBeGreaterThan(10);
  expect((await run(example(), ...pressing, '--set', 'main.backOff.Speed=-1')).status).toBe(
    'fault',
  );
});

test('without its jumps, more of the pulses are arcs', async () => {
  const arcShare = async (interval) => {
    const folder = example();
    const watching = ['--trace', 'arcs.csv', '--watch', 'gap.arcShare', '--for', '15s'];
    await run(folder, ...watching, '--set', `main.jumps.Interval=${interval}`);
    const shares = readTrace(join(folder, 'arcs.csv')).slice(-5000);
    return shares.reduce((sum, row) => sum + row[7], 0) / shares.length;
  };
  expect(await arcShare('T#1h')).toBeGreaterThan(1.5 * (await arcShare('T#600ms')));
});
