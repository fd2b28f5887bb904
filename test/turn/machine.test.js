import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../../dsl/source/package-path.js';
import { readTrace, sinker } from '../cli/sinker.js';
import { folderWith } from '../project/folders.js';

/** Where the cuts of a thread lie round the part, in turns from the last one. */
async function phasesOf(thread, leadMm) {
  const job = `FROM/8,10\nSURF/75,2,10,642\nFPR/${leadMm}\n${thread}\nSTOP/\n`;
  const folder = folderWith({ 'a.turn': job });
  const watch = ['--trace', 'trace.txt', '--watch', 'main.lathe.Spindle.Degrees'];
  const load = ['--set', 'main.lathe.Droop=0.05'];
  const { json } = await sinker(folder, 'run', '--job', 'a.turn', ...watch, ...load, '--json');
  expect(json).toMatchObject({ status: 'done', diagnostics: [] });
  const rows = readTrace(join(folder, 'trace.txt'));
  // On a helix, z in leads plus the turns is constant, but for whole turns.
  const phases = rows
    .filter(([, , , z], index) => z > 1 && z < 4 && z < rows[index - 1][3])
    .map(([, , , z, , , , degrees]) => z / leadMm + degrees / 360);
  expect(phases.length).toBeGreaterThan(500);
  return phases.map((phase) => phase - phases.at(-1));
}

const furthestFromWhole = (values) =>
  Math.max(...values.map((value) => Math.abs(value - Math.round(value))));

test('under load, each thread pass meets the same spindle angle at the same z', async () => {
  const phases = await phasesOf('THREAD/1,1,6,10,0,10,1,0,3,1,0,1', 1);
  expect(furthestFromWhole(phases)).toBeLessThan(0.002);
});

test('a tapered thread with three starts gets three grooves, a third of a turn apart', async () => {
  const thirds = (await phasesOf('THREAD/0,3,8,9,0,11,1,0,2,0,0,1', 1.5)).map((turns) => 3 * turns);
  expect(furthestFromWhole(thirds)).toBeLessThan(0.006);
  expect(new Set(thirds.map((third) => ((Math.round(third) % 3) + 3) % 3)).size).toBe(3);
});

test('the operation sheet adds up the machine time', async () => {
  const job = 'OPERATE/"a"\nSURF/75,2,10,500\nFPR/0.2\nGOZX/10,0,0\nOPERATE/"b"\nDWELL/3\nSTOP/';
  const { json } = await sinker(folderWith({ 'a.turn': job }), 'plan', 'a.turn', '--json');
  expect(json.operations.map(({ minutes }) => minutes.toFixed(2))).toEqual(['0.10', '0.15']);
});

test('the example runs to its end, with its seven thread passes', async () => {
  const passes = 'main.lathe.Control.Passes';
  const example = packagePath('examples/lathe');
  const { json } = await sinker(folderWith(), 'run', example, '--print', passes, '--json');
  // Home is at 30,25, and the machine's origin at z = 60.
  expect(json).toMatchObject({ status: 'done', diagnostics: [], position: { X: 25, Z: -30 } });
  expect(json.values[passes]).toBe(7);
});
