// The volume that the sparks remove must be the volume that the electrode sweeps, grown by the gap.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { faultOf, Rig } from './rig.js';

const { PI, cos, sin } = Math;

/** Debris that does no harm lets a test erode ten times as fast as a machine. */
const HARMLESS_DEBRIS = { settle_time: '1ms', settle_time_per_mm: '0s' };

function rigFor(size, more = {}) {
  const shape = size.length === 1 ? 'round' : 'rectangle';
  const amps = Math.min(1000, size[0] * size.at(-1));
  const electrode = { shape, size, ...more.electrode };
  return new Rig({ generator: { amps }, gap: HARMLESS_DEBRIS, ...more, electrode });
}

/** The area of the outline grown by g and then swept round an orbit of radius r (Steiner). */
function area([a, b], g, r = 0) {
  if (b === undefined) return PI * (a / 2 + g + r) ** 2;
  return (a + 2 * g) * (b + 2 * g) + 2 * (a + b + 4 * g) * r + PI * r ** 2;
}

/** Widens by an orbit at 2 mm/s, rising by `slope` for each mm of radius. */
function orbit(rig, radius, slope = 0) {
  const [x, y, z, , , c] = rig.axes;
  const radiansPerSecond = 2 / radius;
  rig.erode(radius, (r) => {
    const angle = rig.seconds * radiansPerSecond;
    return [x + r * cos(angle), y + r * sin(angle), z + slope * r, c];
  });
}

function expectVolume(rig, volumeAtGap, tolerance = 0.02) {
  const { removedMm3, meanGapMm } = rig.model.figures();
  expect(Math.abs(removedMm3 / volumeAtGap(meanGapMm) - 1)).toBeLessThan(tolerance);
}

describe('the volume removed', () => {
  test('fits any electrode, place, angle, depth and orbit', () => {
    const side = fc.integer({ min: 5, max: 300 }).map((tenths) => tenths / 10);
    const place = fc.integer({ min: -500_000, max: 500_000 }).map((um) => um / 1000);
    const cases = fc.record({
      size: fc.array(side, { minLength: 1, maxLength: 2 }),
      x: place,
      y: place,
      c: fc.integer({ min: -180, max: 180 }),
      depth: fc.constantFrom(0.05, 0.2, 0.5),
      radius: fc.constantFrom(0, 0.02, 0.1),
    });
    const fits = ({ size, x, y, c, depth, radius }) => {
      const rig = rigFor(size);
      rig.sink(depth, x, y, c);
      // A brisk servo would swell the radius at a rectangle's corners: the orbit would be no circle.
      rig.gain = 0.001;
      rig.generator.amps = 0.4 * (size[0] + size.at(-1)) * depth;
      if (radius > 0) orbit(rig, radius);
      expectVolume(rig, (g) => area(size, g, radius) * (depth + g), 0.05);
    };
    fc.assert(fc.property(cases, fits), { seed: 2, numRuns: 20, endOnFailure: true });
  });

  test('fits a cavity at the default settings, debris and all', () => {
    const rig = new Rig();
    rig.sink(0.5);
    orbit(rig, 0.2);
    expectVolume(rig, (g) => area([10], g, 0.2) * (0.5 + g));
  });

  test('fits a cone made by rising while widening', () => {
    const rig = rigFor([4]);
    rig.sink(1);
    rig.generator.amps = 2;
    orbit(rig, 0.5, 1);
    const frustum = (g) => (PI * ((2.5 + g) ** 3 - (2 + g) ** 3)) / 3;
    expectVolume(rig, (g) => area([4], g, 0.5) * (0.5 + g) + frustum(g));
  });

  test.each([
    ['a round electrode along X', [4], 0, 0, (g) => 4 + 2 * g],
    ['a round electrode on a slant', [4], 0, 127, (g) => 4 + 2 * g],
    ['a rectangle along Y', [6, 2], 0, 90, (g) => 6 + 2 * g],
    ['a rectangle turned by C', [6, 2], 90, 90, (g) => 2 + 2 * g],
    ['a rib along its own length', [10, 1], 40, 40, (g) => 1 + 2 * g],
    ['a square corner first', [3, 3], 45, 0, (g) => (3 + 2 * g) * Math.SQRT2],
  ])('fits a slot cut by %s', (_, size, c, degrees, width) => {
    const rig = rigFor(size);
    rig.sink(0.5, 0, 0, c);
    rig.generator.amps = width(0) / 5;
    const angle = (degrees * PI) / 180;
    rig.line([0, 0, -0.5], [2 * cos(angle), 2 * sin(angle), -0.5], c);
    expectVolume(rig, (g) => (area(size, g) + 2 * width(g)) * (0.5 + g));
  });

  test('fits a ramp', () => {
    const rig = rigFor([4]);
    rig.line([-0.5, 0, 0.1], [5, 0, -1]);
    expectVolume(rig, (g) => area([4], g) * (1 + g) + (4 + 2 * g) * 2.5 * (1 + g) ** 2);
  });

  test('is a disc when a rectangle turns half a lap', () => {
    const rig = rigFor([4, 1]);
    rig.sink(0.5);
    rig.generator.amps = 0.4;
    rig.erode(2 * PI, (s) => [0, 0, -0.5, (s / 2 / PI) * 180]);
    expectVolume(rig, (g) => PI * ((2 + g) ** 2 + (0.5 + g) ** 2) * (0.5 + g));
  });

  test('is a ring, not a disc, when the orbit is wider than the electrode', () => {
    const rig = rigFor([2]);
    rig.sink(0.5, 2, 0);
    rig.erode(4 * PI, (s) => [2 * cos(s / 2), 2 * sin(s / 2), -0.5]);
    expectVolume(rig, (g) => PI * ((3 + g) ** 2 - (1 - g) ** 2) * (0.5 + g));
    rig.step(2, 0, 0.5);
    rig.step(0, 0, 0.5);
    expect(rig.state.gapMm).toBeCloseTo(0.5, 9);
  });

  test('counts the overlap of two cavities once', () => {
    const size = [4, 4];
    const rig = rigFor(size);
    for (const x of [0, 2, 100]) {
      rig.sink(0.5, x);
      rig.step(x, 0, 0.1);
    }
    expectVolume(rig, (g) => (area([6, 4], g) + area(size, g)) * (0.5 + g));
  });

  test('is half when the electrode overhangs an edge by half', () => {
    const rig = rigFor([10], { workpiece: { y: [0, 50] } });
    rig.sink(0.5);
    expectVolume(rig, (g) => (area([10], g) * (0.5 + g)) / 2);
  });

  test('fits a notch cut in from the side', () => {
    const rig = rigFor([4, 4], { workpiece: { x: [0, 50] } });
    rig.line([-2.1, 0, -3], [-1, 0, -3]);
    expectVolume(rig, (g) => (1 + g) * (4 + 2 * g) * (3 + g));
  });
});

describe('wear', () => {
  test('shortens a sinking electrode by its share of the volume', () => {
    const rig = rigFor([10], { electrode: { wear: 0.25 } });
    rig.sink(1);
    const { depthMm, wearMm, removedMm3, meanGapMm } = rig.model.figures();
    expect((wearMm * area([10], 0)) / removedMm3).toBeCloseTo(0.25, 2);
    expect(depthMm + wearMm - meanGapMm).toBeCloseTo(1, 2);
  });

  test('thins an electrode that works sideways, until it is worn out', () => {
    const rig = rigFor([2], { electrode: { wear: 0.5 }, workpiece: { x: [0, 50] } });
    const fault = faultOf(() => rig.line([-1.1, 0, -1], [20, 0, -1]));
    expect(fault.code).toBe('electrode-worn-out');
    const lostMm3 = (area([2], 0) - area([1], 0)) * rig.model.depthMm;
    expect(lostMm3 / rig.model.removedMm3).toBeCloseTo(0.5, 1);
  });
});

test('the memory of a cavity stops growing, however long the orbit goes on', () => {
  const rig = rigFor([4]);
  rig.sink(0.3);
  const wander = (cycles) => {
    for (let i = 0; i < cycles; i++) {
      const t = rig.seconds;
      const r = 0.01 * (1 + sin(t));
      rig.step(r * cos(17 * t), r * sin(17 * t), -0.29 + 0.01 * sin(7 * t));
    }
    return rig.model.workpieceBytes;
  };
  const early = wander(20_000);
  expect(wander(200_000)).toBeLessThan(1.5 * early);
  expect(early).toBeLessThan(1e6);
});
