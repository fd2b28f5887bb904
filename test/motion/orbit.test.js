// Each range of the orbit against its closed form.
import { describe, expect, test } from 'vitest';
import { CIRCLE, orbitJob, orbitProgram, SQUARE } from './jobs.js';
import { around, distance, outside } from './model.js';
import { DOWN, ESCAPE, ORBIT, rigOf } from './rig.js';

const box = (half) => [
  [half, half],
  [-half, half],
  [-half, -half],
  [half, -half],
];

/** The set-points of some laps at a radius. */
async function lapsAt(radius, orbit, more = {}) {
  const moves = `G01 Y${radius} Z-3 F600\nM00\nY0`;
  const rig = (await rigOf(orbitJob({ moves, orbit, ...more }))).toStop();
  const rows = [];
  rig.run(1500, () => rows.push(rig.axes.slice(0, 3)));
  expect(rig.pulse(DOWN, 'continue_motion').finish().codes).toEqual([]);
  return rows;
}

const worst = (rows, miss) => Math.max(...rows.map((row) => Math.abs(miss(row))));
const nearest = (rows, point) => Math.min(...rows.map((row) => distance(point, row)));

describe('a scaled orbit', () => {
  test.each([0.25, 1, 1.5])('is its circle times R / S at R = %d', async (radius) => {
    const rows = await lapsAt(radius, { scale: 2 });
    expect(worst(rows, ([x, y]) => Math.hypot(x, y) - radius / 2)).toBeLessThan(1e-9);
  });

  test('may be concave and need not hold the centre, and a negative radius mirrors it', async () => {
    const orbit = { approach: 'G01 X1 Y1', contour: 'G01 X3\nX1.5 Y1.5\nX1 Y3\nY1' };
    const rows = await lapsAt(-0.5, orbit);
    expect(nearest(rows, [-1.5, -0.5])).toBeLessThan(1e-3);
    expect(nearest(rows, [-0.75, -0.75])).toBeLessThan(1e-3);
  });

  test('follows a spline', async () => {
    const contour =
      '#SPLINE TYPE REDBSPLINE\n#SPLINE ON\nG01 X1 Y1\nX-1 Y1\nX-1 Y0\n#SPLINE OFF\nG01 X1 Y0';
    const rows = await lapsAt(0.5, { ...CIRCLE, contour });
    // The uniform cubic B-spline, with each end's neighbour mirrored through it.
    const [xs, ys] = [
      [1, 1, 1, -1, -1, -1],
      [-1, 0, 1, 1, 0, -1],
    ];
    const basis = (t) => [
      (1 - t) ** 3,
      3 * t ** 3 - 6 * t * t + 4,
      3 * (t + t * t - t ** 3) + 1,
      t ** 3,
    ];
    const curve = Array.from({ length: 6000 }, (_, index) => {
      const [span, weights] = [Math.floor(index / 2000), basis((index % 2000) / 2000)];
      const blend = (values) =>
        weights.reduce((sum, weight, at) => sum + weight * values[span + at], 0);
      return [(0.5 * blend(xs)) / 6, (0.5 * blend(ys)) / 6];
    });
    const onCurve = rows.filter(([, y]) => y > 1e-9).slice(0, 300);
    expect(onCurve).toHaveLength(300);
    expect(worst(onCurve, ([x, y]) => nearest(curve, [x, y]))).toBeLessThan(5e-4);
  });

  test('turns with the coordinate system of the down channel', async () => {
    const system = '#CS ON [PCS] [0, 0, -2, 30, 0, 0]';
    const orbit = { setup: '#CS ON [PCS] [0, 0, 0, 30, 0, 0]' };
    const rows = await lapsAt(0.5, orbit, { system });
    const axis = [0, -Math.sin(Math.PI / 6), Math.cos(Math.PI / 6)];
    const centre = [0, -3 * axis[1], -2 - 3 * axis[2]];
    const height = (row) =>
      row.reduce((sum, value, at) => sum + (value - centre[at]) * axis[at], 0);
    expect(worst(rows, height)).toBeLessThan(1e-9);
    expect(worst(rows, (row) => distance(row, centre) - 0.5)).toBeLessThan(1e-9);
  });
});

describe('an equidistant orbit', () => {
  // A square of side 4. With S = 0.5 and E = 1.5, its half side is R + 0.5 above S, and 2 R below.
  const big = {
    approach: 'G01 X2 Y2',
    contour: 'G01 X-2\nY-2\nX2\nY2',
    scale: 0.5,
    equid: 1.5,
    feed: 1200,
  };

  test.each([
    [1.5, 2],
    [1, 1.5],
    [0.5, 1],
    [0.2, 0.4],
    [-1, 1.5],
  ])('at R = %d is the square of half side %d, corners and all', async (radius, half) => {
    const rows = await lapsAt(radius, big);
    expect(worst(rows, (row) => outside(row.slice(0, 2), box(half)))).toBeLessThan(1e-9);
    for (const corner of box(half)) expect(nearest(rows, corner)).toBeLessThan(1e-3);
  });

  test('may turn clockwise', async () => {
    const rows = await lapsAt(1, { ...big, contour: 'G01 Y-2\nX-2\nY2\nX2' });
    expect(worst(rows, (row) => outside(row.slice(0, 2), box(1.5)))).toBeLessThan(1e-9);
  });

  test.each([
    [1, 0.5],
    [0.75, 0.25],
    [0.5, 0],
  ])('at R = %d has corners of radius %d', async (radius, rounding) => {
    const contour = around(box(1), 0.5);
    const approach = `G01 X${contour.start[0]} Y${contour.start[1]}`;
    const rows = await lapsAt(radius, { approach, contour: contour.text, scale: 0.5, equid: 1 });
    expect(worst(rows, (row) => outside(row.slice(0, 2), box(1), rounding))).toBeLessThan(1e-9);
  });

  test.each([
    ['circle', CIRCLE, ([x, y]) => Math.hypot(x, y)],
    ['square', SQUARE, ([x, y]) => Math.max(Math.abs(x), Math.abs(y))],
  ])('needs no scaled range if its %s shrinks to the centre', async (_, shape, size) => {
    const rows = await lapsAt(0.3, { ...shape, scale: 0, equid: 1 });
    expect(worst(rows, (row) => size(row) - 0.3)).toBeLessThan(1e-9);
  });
});

describe('the sum of the channels', () => {
  test.each([
    ['scaled', { ...SQUARE }],
    ['equidistant', { ...SQUARE, scale: 0.3, equid: 1 }],
    ['magnified', { ...CIRCLE, scale: 0.1 }],
  ])('stays within the limits with a %s orbit and all three flat out', async (_, orbit) => {
    const moves = 'G01 Z-9 F60000\nY1 Z-12\nY-1 Z-13\nY1\nY0';
    const job = orbitJob({ strategy: 'ALPHA ANGLE=45', moves, orbit: { ...orbit, feed: 60_000 } });
    const rig = await rigOf(job);
    let fastest = 0;
    rig.finish(() => {
      const retracts = rig.axes[2] < -8 && rig.retracted < 1 && rig.cycles % 40 < 20;
      rig.speed(ESCAPE, retracts ? -200 : 200);
      fastest = Math.max(fastest, Math.hypot(rig.velocities[0], rig.velocities[1]));
    });
    expect([rig.codes, fastest > 30]).toEqual([[], true]);
  });

  test('brakes before a soft limit that only the sum would pass', async () => {
    const job = orbitJob({ moves: 'G01 Y1 F60\nY0', orbit: { feed: 3000 } });
    const rig = await rigOf(job, { axes: { 0: { limits: [-0.5, 9] } } });
    rig.finish(() => expect(rig.axes[0]).toBeGreaterThanOrEqual(-0.5 - 1e-9));
    expect(rig.codes).toEqual(['soft-limit']);
  });
});

describe('FAST_FORWARD_IN_CENTER', () => {
  const star = (setting) => ({
    ...orbitJob({
      moves: 'M00\n#SIGNAL SYN [ID=1 CH=2]\n#WAIT SYN [ID=2 CH=2]\nG01 Y1 F600\nM00\nY0',
    }),
    'orbit.nc': orbitProgram({
      approach: 'G01 X1 Y1',
      feed: 600,
      contour: `#CHANNEL SET [FAST_FORWARD_IN_CENTER=${setting}]
#WAIT SYN [ID=1 CH=1]\nG01 X-1\nY-1\n#SIGNAL SYN [ID=2 CH=1]\nX1\n#WAIT SYN [ID=9 CH=1]\nY1`,
    }),
  });

  test.each([
    ['ON', 0, 6],
    ['OFF', 400, 440],
  ])('%s reaches the next corner in %i to %i cycles', async (setting, least, most) => {
    const rig = (await rigOf(star(setting))).toStop().pulse(DOWN, 'continue_motion');
    const cycles = rig.until(() => rig.state[ORBIT].dist_prog_start >= (Math.SQRT2 + 3.999) * 1e4);
    expect([cycles >= least, cycles <= most]).toEqual([true, true]);
    rig.toStop().run(300);
    expect(distance(rig.axes.slice(0, 2), [1, -1])).toBeLessThan(1e-9);
  });
});
