import { expect, test } from 'vitest';
import { Trail } from '../../panel/observe/trail.js';

test('a long path takes a bounded number of strokes, which stay on it', () => {
  const trail = new Trail();
  for (let step = 0; step < 300_000; step++) {
    const angle = step / 100;
    trail.add([Math.cos(angle), Math.sin(angle), -angle / 1000], 'orbit');
  }
  const ends = trail.strokes.map(({ to }) => to);
  expect(ends.length).toBeLessThanOrEqual(4001);
  expect(Math.max(...ends.map(([x, y]) => Math.abs(Math.hypot(x, y) - 1)))).toBeLessThan(0.15);
  expect(ends.some(([, , z]) => z > -0.2) && ends.some(([, , z]) => z < -2.8)).toBe(true);
});
