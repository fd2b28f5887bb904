import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readTrace, sinker } from '../cli/sinker.js';
import { folderWith } from '../project/folders.js';

const JOB = 'FROM/6,10\nSURF/75,2,10,642\nFPR/1\nTHREAD/1,1,6,10,0,10,1,0,3,1,0,1\nSTOP/\n';

test('under load, each thread pass meets the same spindle angle at the same z', async () => {
  const folder = folderWith({ 'a.turn': JOB });
  const watch = ['--trace', 'trace.txt', '--watch', 'main.lathe.Spindle.Degrees'];
  const load = ['--set', 'main.lathe.Droop=0.05'];
  const { json } = await sinker(folder, 'run', '--job', 'a.turn', ...watch, ...load, '--json');
  expect(json).toMatchObject({ status: 'done', diagnostics: [] });
  const rows = readTrace(join(folder, 'trace.txt'));
  // On a helix with a pitch of 1 mm, z plus the turns is constant, but for whole turns.
  const phases = rows
    .filter(([, x, , z], index) => x < 9.9 && z > 1 && z < 4 && z < rows[index - 1][3])
    .map(([, , , z, , , , degrees]) => z + degrees / 360);
  const errors = phases.map((phase) => phase - phases.at(-1));
  expect(errors.length).toBeGreaterThan(1000);
  expect(Math.max(...errors.map((error) => Math.abs(error - Math.round(error))))).toBeLessThan(
    0.002,
  );
}, 60_000);

test('the operation sheet adds up the machine time', async () => {
  const job = 'OPERATE/"a"\nSURF/75,2,10,500\nFPR/0.2\nGOZX/10,0,0\nOPERATE/"b"\nDWELL/3\nSTOP/';
  const { json } = await sinker(folderWith({ 'a.turn': job }), 'plan', 'a.turn', '--json');
  expect(json.operations.map(({ minutes }) => minutes.toFixed(2))).toEqual(['0.10', '0.15']);
}, 60_000);
