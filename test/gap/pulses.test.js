import { describe, expect, test } from 'vitest';
import { faultOf, Rig } from './rig.js';

/** A gap that stays as it is set: nothing is removed, so there is no debris either. */
function steadyRig(tables = {}, options = {}) {
  const rig = new Rig({ ...tables, gap: { removal: 0, ...tables.gap } }, options);
  rig.generator.enable = true;
  return rig;
}

/** A cycle so long that its means are those of its 128 drawn pulses, unbiased by its end. */
const LONG_CYCLE = { cycleSeconds: 0.1 };

/** The closed forms for an exponential delay that is cut off at 500 µs, with arcs below 1 µs. */
function expected(meanUs, { onUs = 100, openVolts = 100 } = {}) {
  const open = Math.exp(-500 / meanUs);
  const arc = 1 - Math.exp(-1 / meanUs);
  const normal = 1 - open - arc;
  const delayUs = meanUs * (1 - open);
  const volts =
    (delayUs * openVolts + onUs * (25 * normal + 18 * arc)) / (delayUs + onUs * (1 - open));
  return { open, arc, normal, delayUs, volts };
}

describe('pulses across a clean gap', () => {
  test.each([0.015, 0.02, 0.03, 0.04, 0.05])('follow the closed forms at %f mm', (gapMm) => {
    const means = steadyRig({}, LONG_CYCLE).meansAt(gapMm, 1000);
    const { open, arc, normal, delayUs, volts } = expected(50 * (gapMm / 0.03) ** 6);
    expect(means.openShare).toBeCloseTo(open, 2);
    expect(means.arcShare).toBeCloseTo(arc, 2);
    expect(means.normalShare).toBeCloseTo(normal, 2);
    expect(means.delayUs / delayUs).toBeCloseTo(1, 1.6);
    expect(means.volts / volts).toBeCloseTo(1, 1.8);
    expect(means.contact).toBe(0);
  });

  test('twice the open voltage jumps twice the gap', () => {
    const means = steadyRig({ generator: { open_volts: 200 } }, LONG_CYCLE).meansAt(0.06, 1000);
    expect(means.volts / expected(50, { openVolts: 200 }).volts).toBeCloseTo(1, 1.8);
  });

  test('do not ignite below the burning voltage', () => {
    expect(steadyRig({ generator: { open_volts: 20 } }).meansAt(0.005, 4).openShare).toBe(1);
  });

  test('are all open far from the workpiece', () => {
    const rig = steadyRig();
    rig.step(0, 0, 5);
    expect({ ...rig.gap }).toMatchObject({ volts: 100, delayUs: 500, openShare: 1, contact: 0 });
  });

  test('are all shorts under 2 µm, and a touch is contact', () => {
    const rig = steadyRig();
    rig.step(0, 0, 0.0019);
    expect({ ...rig.gap }).toMatchObject({ volts: 0, delayUs: 0, shortShare: 1, contact: 0 });
    rig.step(0, 0, 0);
    expect({ ...rig.gap }).toMatchObject({ volts: 0, shortShare: 1, contact: 1 });
  });

  test('a short circuit counts once, however long it lasts', () => {
    const rig = steadyRig();
    for (const z of [0.03, 0, 0.03, 0.001]) rig.meansAt(z, 20);
    expect(rig.model.figures().shorts).toBe(2);
  });

  test('the readings hold while a pulse outlasts the cycle', () => {
    const rig = steadyRig({ generator: { on_time: '3ms' } }, { cycleSeconds: 100e-6 });
    const { openShare, normalShare, arcShare } = rig.meansAt(0.03, 1000);
    expect(openShare + normalShare + arcShare).toBeCloseTo(1, 6);
  });

  test('stop with the generator, but contact goes on working', () => {
    const rig = steadyRig();
    rig.step(0, 0, 0.03);
    rig.generator.enable = false;
    rig.step(0, 0, 0);
    expect(Object.values({ ...rig.gap, contact: 0 })).toEqual([0, 0, 0, 0, 0, 0, 0]);
    expect(rig.gap.contact).toBe(1);
  });
});

describe('removal', () => {
  // So wide an electrode that the gap and the debris hardly change.
  test.each([
    [100, 36, 0.001],
    [100, 36, 0.0001],
    [2, 1, 0.01],
    [800, 200, 0.00025],
  ])('is 0.002 mm³ a joule at %i µs on, %i µs off and a cycle of %f s', (on, off, cycleSeconds) => {
    const generator = { amps: 20, on_time: `${on}us`, off_time: `${off}us` };
    const rig = new Rig({ electrode: { size: [2000] }, generator }, { cycleSeconds });
    rig.generator.enable = true;
    rig.meansAt(0.03, 4 / cycleSeconds);
    const { normal, arc, open, delayUs } = expected(50);
    const joules = 20 * on * (25 * normal + (18 * arc) / 5);
    const mm3PerSecond = (0.002 * joules) / (delayUs + on * (1 - open) + off);
    expect(rig.model.removedMm3 / 4 / mm3PerSecond).toBeCloseTo(1, 1.7);
  });

  test('leaves a roughness of 0.4 · on^0.3 · amps^0.4', () => {
    const rig = new Rig({ generator: { amps: 20 } });
    rig.generator.enable = true;
    rig.meansAt(0.03, 5);
    expect(rig.model.figures().roughnessUm).toBeCloseTo(0.4 * 100 ** 0.3 * 20 ** 0.4, 3);
    rig.generator.amps = 1;
    rig.generator.onTimeUs = 10;
    rig.meansAt(0.03, 5);
    expect(rig.model.figures().roughnessUm).toBeCloseTo(0.4 * 10 ** 0.3, 3);
  });
});

describe('the seed', () => {
  function trace(seed) {
    const rig = new Rig({}, { seed });
    const rows = [];
    rig.erode(0.09, (s) => {
      rows.push(Buffer.from(rig.memory));
      return [0, 0, 0.1 - s];
    });
    return Buffer.concat(rows);
  }

  test('gives the same bytes each time', () => expect(trace(7).equals(trace(7))).toBe(true));

  test.each([0, 8, 7 + 2 ** 32])('%i gives other bytes than 7', (seed) => {
    expect(trace(seed).equals(trace(7))).toBe(false);
  });
});

describe('the generator', () => {
  test('starts off, with the settings of the project file', () => {
    const rig = new Rig({ generator: { amps: 4, on_time: '0.05ms', off_time: 'T#12us' } });
    const settings = { enable: 0, amps: 4, onTimeUs: 50, offTimeUs: 12, openVolts: 100 };
    expect({ ...rig.generator }).toEqual(settings);
  });

  const wrong = ['amps', 'onTimeUs', 'offTimeUs', 'openVolts'].flatMap((name) =>
    [NaN, -1, Infinity, 1e30].map((value) => [name, value]),
  );

  test.each([...wrong, ['onTimeUs', 0]])('refuses %s = %f once it is on', (name, value) => {
    const rig = new Rig();
    rig.generator[name] = value;
    rig.step(0, 0, 1);
    rig.generator.enable = true;
    const fault = faultOf(() => rig.step(0, 0, 1));
    expect(fault.code).toBe('generator-setting');
    expect(fault.message).toContain(`generator.${name} is ${value};`);
  });
});
