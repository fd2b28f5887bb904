import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../project/folders.js';
import { LIMITS, peaks } from '../scan/harness.js';
import { readTrace, sinker } from './sinker.js';

test('cavity/ does what the comment in its main.st says, within the axis limits', async () => {
  const trace = join(folderWith(), 'trace.csv');
  const { status, json } = await sinker(
    join(import.meta.dirname, 'cavity'),
    ...['run', 'main.st', '--job', 'down.nc', '--for', '60s', '--print', 'main.jumps', '--json'],
    ...['--trace', trace, '--watch', 'gpCh[2]^.bahn_state.jump_active_r'],
  );
  expect(json).toMatchObject({
    status: 'done',
    values: { 'main.jumps': 1 },
    jumps: 1,
    diagnostics: [],
  });
  expect(status).toBe(0);
  Object.values(json.position).forEach((position, axis) =>
    expect(position).toBeCloseTo(axis === 2 ? 1 : 0, 9),
  );

  const rows = readTrace(trace);
  const { velocity, acceleration } = peaks(rows.map((row) => row.slice(1, 7)));
  expect(rows.length).toBe(json.scans);
  expect(velocity).toBeLessThanOrEqual(LIMITS.velocity);
  expect(acceleration).toBeLessThanOrEqual(LIMITS.acceleration);

  const first = rows.findIndex((row) => row[7] === 1);
  const last = rows.findLastIndex((row) => row[7] === 1);
  const jump = rows
    .slice(first - 1, last + 2)
    .map(([, x, y, z]) => ({ x, y, z, r: Math.hypot(x, y) }));
  const [start, end] = [jump[0], jump.at(-1)];
  expect(start.r).toBeCloseTo(0.2, 2);
  expect(start.z).toBeCloseTo(-4.8, 2);
  expect(Math.hypot(end.x - start.x, end.y - start.y, end.z - start.z)).toBeLessThan(1e-9);
  // Each point is on the level leg or on the centre line, and the two add up to 4.2 mm.
  expect(jump.filter(({ r, z }) => r > 1e-9 && Math.abs(z - start.z) > 1e-9)).toEqual([]);
  expect(start.r + Math.max(...jump.map(({ z }) => z)) - start.z).toBeCloseTo(4.2, 3);
});
