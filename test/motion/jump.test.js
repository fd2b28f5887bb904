// Flushing jumps. Their times are held to planMove, which is held to an independent solver.
import { describe, expect, test } from 'vitest';
import { planMove } from '../../runtime/motion/plan-move.js';
import { escapeProgram, orbitJob, SQUARE } from './jobs.js';
import { DOWN, ESCAPE, ORBIT, rigOf, units } from './rig.js';

const AXIS = { vMax: 200, aMax: 5000, jMax: 500_000 };
const cyclesFor = (distance, more) => planMove({ distance, ...AXIS, ...more }).duration * 1000;
const top = (rows) => Math.max(...rows.map((row) => row[2]));
const bottom = (rows) => Math.min(...rows.map((row) => row[2]));

/** At rest at the end of `moves`, with the orbit at its start. The escape point is at Z-2. */
async function ready(moves, job = {}, machine = {}) {
  const rig = await rigOf(orbitJob({ moves: `G01 F3000 ${moves}\nM00`, ...job }), machine);
  return rig.toStopAtOrbitStart();
}

function expectCycles(rows, cycles) {
  expect(Math.abs(rows.length - cycles)).toBeLessThanOrEqual(2);
}

describe('the time of a jump', () => {
  test.each([0.001, 0.3, 4, 25])('by %d mm is that of two time-optimal legs', async (mm) => {
    const rig = await ready('Z-30');
    const rows = rig.jump({ distance: units(mm) }).landing();
    expectCycles(rows, 2 * cyclesFor(mm));
    expect(top(rows)).toBeCloseTo(-30 + mm, 3);
    expect([bottom(rows), rig.axes[2]]).toEqual([-30, -30]);
  });

  test('follows the dynamics of each direction', async () => {
    const backward = { velocity: 80_000, acceleration: 2000, jerk: 90_000, jerk_final: 90_000 };
    const forward = { velocity: 20_000, acceleration: 300, jerk: 4000, jerk_final: 4000 };
    const rows = (await ready('Z-30')).jump({ distance: units(8), backward, forward }).landing();
    const up = cyclesFor(8, { vMax: 80, aMax: 2000, jMax: 90_000 });
    expectCycles(rows, up + cyclesFor(8, { vMax: 20, aMax: 300, jMax: 4000 }));
    expect(Math.abs(rows.findIndex((row) => row[2] === top(rows)) + 1 - up)).toBeLessThanOrEqual(1);
  });

  test('treats values beyond the axes as the axes', async () => {
    const wild = {
      velocity: 2 ** 32 - 1,
      acceleration: 2 ** 32 - 1,
      jerk: 2 ** 32 - 1,
      jerk_final: 2 ** 32 - 1,
    };
    const rig = await ready('Z-30');
    expectCycles(
      rig.jump({ distance: units(20), backward: wild, forward: wild }).landing(),
      2 * cyclesFor(20),
    );
  });

  test.each([10_000, 400_000])('ends with a jerk_final of %i', async (final) => {
    const forward = { velocity: 100_000, acceleration: 1000, jerk: 100_000, jerk_final: final };
    const rows = (await ready('Z-30')).jump({ distance: units(25), forward }).landing();
    // The braking has phases of a/j, a constant part and a/final.
    const [v, a, first, last] = [100, 1000, 1000 / 100_000, 1000 / final];
    const braking = v / a + first / 2 + last / 2;
    const brakingMm =
      (v * v) / (2 * a) + (v * first) / 2 + (a * (last * last - first * first)) / 24;
    const rising = v / a + first;
    const seconds = rising + braking + (25 - (v * rising) / 2 - brakingMm) / v;
    expectCycles(rows, cyclesFor(25) + seconds * 1000);
    expect(bottom(rows)).toBe(-30);
  });

  test('has a stop at each corner, and none where the route goes straight on into the path', async () => {
    const rig = await ready('Y1 Z-5');
    const rows = rig.jump({ distance: units(5) }).landing();
    expectCycles(rows, 2 * (cyclesFor(1) + cyclesFor(4)));
    expect(top(rows)).toBeCloseTo(-1, 3);
  });

  test('is that of the weakest axis off the centre, and of Z alone on it', async () => {
    const axes = { 1: { acceleration: 500 } };
    const rows = (await ready('Y1 Z-5', {}, { axes })).jump({ distance: units(3) }).landing();
    expectCycles(rows, 2 * (cyclesFor(1, { aMax: 500 }) + cyclesFor(2)));
  });

  test('in the corner of an equidistant orbit is longer, with a stop at the scaled sector', async () => {
    const orbit = { ...SQUARE, scale: 0.4, equid: 1 };
    const rows = (await ready('Y1 Z-5', { orbit })).jump({ distance: units(1) }).landing();
    expectCycles(rows, 2 * (cyclesFor(0.6 * Math.SQRT2) + cyclesFor(0.4)));
  });

  test('during an escape starts from its velocity, and comes back to where it was commanded', async () => {
    const rig = await ready('Z-30');
    const start = rig.speed(ESCAPE, -40).run(100).retracted;
    const rows = rig
      .jump({ distance: units(5) })
      .speed(ESCAPE, 0)
      .landing();
    expectCycles(rows, cyclesFor(5, { v0: 40 }) + cyclesFor(5));
    expect(rig.retracted).toBeCloseTo(start, 9);
  });
});

describe('where a jump turns and ends', () => {
  test.each([
    ['on the route', -3.5, -3.5],
    ['on the path', -0.5, -0.5],
    ['beyond the path', 50, 0],
  ])('by height %s', async (_, height, reached) => {
    const rig = await ready('Y1 Z-5', { strategy: 'ALPHA ANGLE=30' });
    expect(top(rig.jump({ height: units(height) }).landing())).toBeCloseTo(reached, 3);
  });

  test('a height above the escape point counts as distance along the path', async () => {
    const rig = await ready('Z-5', { path: 'G01 X-3 F600\nX0 Z-4' });
    expect(top(rig.jump({ height: units(-1.5) }).landing())).toBeCloseTo(-4 + 2.5 * 0.8, 3);
  });

  test('a height below the electrode makes no jump', async () => {
    const rig = (await ready('Z-5')).jump({ height: units(-6) }).run(20);
    expect([rig.axes[2], rig.codes]).toEqual([-5, ['jump-refused']]);
  });

  test.each([
    [0.25, 0.25],
    [2, 2],
    [9, 2],
  ])('a float point of %d mm leaves %d mm to the external velocity', async (float, left) => {
    const rig = await ready('Z-5');
    rig.jump({ distance: units(2), float: units(float) }).landing();
    expect(rig.retracted).toBeCloseTo(left, 12);
    expect(rig.control[ESCAPE].jumping.state_r.float_distance).toBe(units(left));
    expect(rig.speed(ESCAPE, 10).run(300).axes[2]).toBe(-5);
  });

  test('M01 on the escape path holds it, if it is enabled', async () => {
    const job = orbitJob({ moves: 'G01 Z-5 F600\nM00' });
    job['escape.nc'] = escapeProgram({ after: 'M01' });
    const rig = await rigOf(job);
    rig.toStop().halt(ORBIT);
    expectCycles(rig.jump({ distance: units(4) }).landing(), 2 * cyclesFor(4));
    rig
      .set(ESCAPE, 'm01_stop_enable', true)
      .jump({ distance: units(4) })
      .run(500);
    expect([rig.axes[2], rig.state[ESCAPE].program_stop_r]).toEqual([-2, true]);
    expect(top(rig.pulse(ESCAPE, 'continue_motion').landing())).toBeCloseTo(-1, 3);
    expect([rig.axes[2], rig.state[DOWN].program_stop_r, rig.codes]).toEqual([-5, true, []]);
  });
});

describe('an abort', () => {
  const backward = { velocity: 50_000, acceleration: 500, jerk: 25_000, jerk_final: 25_000 };

  test.each([
    ['brakes as the leg would', -1, (50 * (50 / 500 + 500 / 25_000)) / 2],
    ['in an emergency brakes harder', -2, (50 * (50 / 2500 + 2500 / 250_000)) / 2],
  ])('%s, and leaves the channel under the external velocity', async (_, distance, brakingMm) => {
    const rig = await ready('Z-30');
    const from = rig.jump({ distance: units(25), backward }).run(200).retracted;
    rig.jump({ distance, emergency: { acceleration: 2500, jerk: 250_000 } }).landing();
    expect(rig.retracted - from).toBeCloseTo(brakingMm, 6);
    expect(rig.control[ESCAPE].jumping.state_r.float_distance).toBe(units(rig.retracted));
    expect(rig.speed(ESCAPE, 100).run(300).axes[2]).toBe(-30);
  });

  test('that is too gentle to stop in time does not pass the start', async () => {
    const rig = await ready('Z-30');
    rig.jump({ distance: units(10) }).run(cyclesFor(10) * 1.6);
    rig.jump({ distance: -2, emergency: { acceleration: 1, jerk: 1 } });
    expect(bottom(rig.landing())).toBeGreaterThanOrEqual(-30);
  });
});
