import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { faultOf, Rig, WHERE } from './rig.js';

const BLOCK = { top: 0, x: [10, 30], y: [-5, 5] };
const FAST = { generator: { amps: 100 }, gap: { settle_time: '1ms', settle_time_per_mm: '0s' } };

/** Moves along `path(s)` in steps of 0.5 µm with the generator off, and gives s at contact. */
function probe(rig, path) {
  rig.generator.enable = false;
  let s = 0;
  for (rig.step(...path(s)); !rig.gap.contact && s < 2; rig.step(...path(s))) s += 0.0005;
  return s;
}

describe('probing finds', () => {
  test('the top', () => {
    const rig = new Rig({ workpiece: { top: -1.2345 } });
    expect(probe(rig, (s) => [3, 4, -s])).toBeCloseTo(1.2345, 2.9);
  });

  test('an edge and a corner with a round electrode', () => {
    const rig = () => new Rig({ workpiece: BLOCK });
    expect(probe(rig(), (s) => [4 + s, 0, -1])).toBeCloseTo(1, 2.9);
    // The corner is 3 mm to the side of a radius of 5 mm, so 4 mm ahead.
    expect(probe(rig(), (s) => [5 + s, 8, -1])).toBeCloseTo(1, 2.9);
  });

  test('an edge with the corner of a rectangle, at any angle C', () => {
    const touches = (degrees) => {
      const rig = new Rig({ workpiece: BLOCK, electrode: { shape: 'rectangle', size: [6, 2] } });
      const angle = (degrees * Math.PI) / 180;
      const reach = 3 * Math.abs(Math.cos(angle)) + Math.abs(Math.sin(angle));
      const start = 10 - reach - 0.1;
      expect(probe(rig, (s) => [start + s, 0, -1, degrees])).toBeCloseTo(0.1, 2.9);
    };
    fc.assert(fc.property(fc.integer({ min: -720, max: 720 }), touches), { seed: 1 });
  });

  test('the floor and the wall of a cavity, one gap from where the electrode was', () => {
    const rig = new Rig(FAST);
    rig.sink(0.5, 1.23, 4.56);
    const gap = rig.model.depthMm - 0.5;
    expect(gap).toBeGreaterThan(0.02);
    expect(probe(rig, (s) => [1.23, 4.56, -0.5 - s])).toBeCloseTo(gap, 2.9);
    for (let angle = 0; angle < 6.28; angle += 0.4) {
      const path = (s) => [1.23 + s * Math.cos(angle), 4.56 + s * Math.sin(angle), -0.25];
      expect(Math.abs(probe(rig, path) - gap)).toBeLessThan(0.002);
    }
  });

  test('the untouched top beside a cavity', () => {
    const rig = new Rig(FAST);
    rig.sink(0.2);
    rig.step(0, 0, 0.1);
    expect(probe(rig, (s) => [0.5, 0, 0.1 - s])).toBeCloseTo(0.1, 2.9);
  });
});

describe('a crash', () => {
  function feed(rig, path) {
    return faultOf(() => {
      for (let s = 0; s < 2; s += 0.001) rig.step(...path(s));
    });
  }

  test('ends a fixed feed of 1 mm/s, just under the floor', () => {
    const rig = new Rig();
    rig.generator.enable = true;
    const fault = feed(rig, (s) => [0, 0, 0.1 - s]);
    expect(fault).toMatchObject({ severity: 'error', code: 'crash', ...WHERE });
    expect(fault.message).toMatch(/driven into the workpiece at X0 Y0 Z-0\.01\d?\.$/);
  });

  test('with the generator off comes after the overtravel, and says why', () => {
    const fault = feed(new Rig(), (s) => [0, 0, 0.0505 - s]);
    expect(fault.message).toMatch(/Z-0\.10?\d?, with the generator off/);
    expect(fault.hint).toContain('generator.enable');
  });

  test.each([[[10]], [[0.05]], [[0.1, 5]]])('comes sideways too, for the size %j', (size) => {
    const shape = size.length === 1 ? 'round' : 'rectangle';
    const rig = new Rig({ workpiece: BLOCK, electrode: { shape, size } });
    expect(feed(rig, (s) => [9.9 - size[0] / 2 + s, 0, -1]).code).toBe('crash');
  });

  test('comes from turning a rectangle in its cavity', () => {
    const rig = new Rig({ ...FAST, electrode: { shape: 'rectangle', size: [10, 10] } });
    rig.sink(0.2);
    rig.generator.enable = false;
    expect(feed(rig, (s) => [0, 0, -0.2, 10 * s]).code).toBe('crash');
  });

  test('is seen when one cycle carries the electrode right through a wall', () => {
    const rig = new Rig({ workpiece: { x: [2, 2.1] }, electrode: { size: [1] } });
    rig.step(0, 0, -1);
    expect(faultOf(() => rig.step(5, 0, -1)).code).toBe('crash');
  });

  test('at the first cycle says that the electrode starts inside', () => {
    const rig = new Rig({ workpiece: { top: 5 } });
    expect(faultOf(() => rig.step(0, 0, 0)).message).toContain('starts inside');
  });

  test('stays, with its place, while the axes go on', () => {
    const rig = new Rig();
    const first = feed(rig, (s) => [0, 0, -s]);
    expect(first.code).toBe('crash');
    expect(faultOf(() => rig.step(0, 0, 5))).toEqual(first);
  });

  test('does not come from sliding along the top, or from going back into a cavity', () => {
    const rig = new Rig(FAST);
    expect(feed(rig, (s) => [10 * s, 0, 0])).toBeUndefined();
    rig.sink(0.5);
    expect(faultOf(() => rig.jump(50, 200))).toBeUndefined();
  });
});

test.each([
  [3, 'A'],
  [4, 'B'],
])('a tilt of axis %i can only be a dry run', (axis, name) => {
  const rig = new Rig();
  rig.axes[axis] = -0.001;
  const fault = faultOf(() => rig.step(0, 0, 10));
  expect(fault.code).toBe('tilted-electrode');
  expect(fault.message).toContain(`(${name} is not 0), so it can only be a dry run`);
});

test.each([NaN, Infinity, 1e12])('a set-point of %f is refused', (x) => {
  expect(faultOf(() => new Rig().step(x, 0, -1)).code).toBe('gap-out-of-range');
});

test('a long move cannot pass through a ball that stands above the top', () => {
  const ball = [{ centre: [0, 0, 5], diameter: 1 }];
  const rig = new Rig({ workpiece: { ball }, electrode: { size: [1] } });
  rig.step(-2, 0, 4);
  expect(faultOf(() => rig.step(2, 0, 4))).toMatchObject({ code: 'crash' });
});
