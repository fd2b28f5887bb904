import { expect, test } from 'vitest';
import { LIMITS, peaks } from '../scan/harness.js';
import { CYCLES, HOME } from './closed-forms.js';
import { greatest, runSteps, tidy } from './rig.js';
import { toPolyline } from './shapes.js';

const TOLERANCE_MM = 0.002;

test.each(CYCLES)('$step keeps to its closed form', async ({ step, shapes, end }) => {
  const result = await runSteps(step, '', { seconds: 60 });
  expect(result.diagnostics).toEqual([]);
  expect(result.done).toBe(true);

  const path = [HOME, ...result.rows.map((row) => row.slice(0, 3))];
  const sample = path.filter((_, cycle) => cycle % 7 === 0);
  const stray = (point) => Math.min(...shapes.map((shape) => shape.distance(point)));
  expect(greatest(sample, stray)).toBeLessThan(TOLERANCE_MM);
  const points = shapes.flatMap((shape) => shape.points);
  expect(points.filter((point) => toPolyline(point, path) > TOLERANCE_MM)).toEqual([]);
  expect(toPolyline(path.at(-1), [end, end])).toBeLessThan(1e-6);

  const { velocity, acceleration } = peaks(result.rows);
  expect(velocity).toBeLessThan(LIMITS.velocity);
  expect(acceleration).toBeLessThan(LIMITS.acceleration);
});

test('a thread turns C in step with Z, on the way in and on the way out', async () => {
  const { rows, end } = await runSteps('E15 W2=0.1 W3=-1.5 W4=720 W5=-0.5');
  const turned = (z) => 720 * Math.max(0, -0.5 - z);
  expect(greatest(rows, ([, , z, , , c]) => Math.abs(c - turned(z)))).toBeLessThan(1e-6);
  expect(greatest(rows, (row) => row[5])).toBe(720);
  expect(end).toEqual([0, 0, 0, 0, 0, 0]);
});

test('E04 goes round X0 Y0', async () => {
  const { end } = await runSteps('E71 W1=2\nE04 W1=-90 W5=-1 W9=30');
  expect(tidy(end)).toEqual([0, -2, -1, 0, 0, 30]);
});

test('a cycle that works upwards is turned about X, so its angles count towards -Y', async () => {
  const { rows } = await runSteps('E28 W1=0 W2=90 W3=0.5 W4=90 W5=1');
  const reach = (axis, sense) => greatest(rows, (row) => sense * row[axis]);
  expect(tidy([reach(0, 1), reach(1, 1), reach(1, -1), reach(2, 1)])).toEqual([0.5, 0, 0.5, 1]);
});
