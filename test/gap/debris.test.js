import { describe, expect, test } from 'vitest';
import { Rig } from './rig.js';

/** A cavity of 20 by 20 mm with a gap of 50 µm, sunk by a power and a flushing beyond any machine. */
function cavity(depth) {
  const electrode = { shape: 'rectangle', size: [20, 20] };
  const generator = { amps: 1000, on_time: '900us', open_volts: 200 };
  const rig = new Rig({ electrode, generator });
  rig.generator.enable = true;
  for (let z = 0.05; z > -depth; z -= 0.005) {
    do {
      rig.step(0, 0, z);
      // At 100 m/s this clears nine tenths of the debris in two cycles.
      rig.jump(100, 100_000);
    } while (rig.state.gapMm < 0.05);
  }
  Object.assign(rig.generator, { amps: 20, onTimeUs: 100, openVolts: 100 });
  return rig;
}

/** Erodes with a servo at 50 V, and gives the mm³ a minute over the last two thirds of the time. */
function rate(rig, seconds, jump) {
  let z = rig.axes[2];
  const work = (duration) => {
    const end = rig.seconds + duration;
    let nextJump = rig.seconds + 1.4;
    while (rig.seconds < end) {
      rig.step(0, 0, z);
      z -= (rig.gap.volts - 50) * 0.004 * rig.cycleSeconds;
      if (jump && rig.seconds > nextJump) {
        rig.jump(jump.height, jump.speed);
        nextJump += 1.4;
      }
    }
  };
  work(seconds / 3);
  const before = rig.model.removedMm3;
  work((seconds * 2) / 3);
  return ((rig.model.removedMm3 - before) / ((seconds * 2) / 3)) * 60;
}

// An independent sketch of the same model, at 20 A, 100 µs on, 36 µs off and 400 mm², removed
// 32 mm³/min at 1 mm, where jumps only lost time. At 20 mm it removed 10 with no jumps and 26 with
// a jump of 4 mm every 1.4 s. Its servo and its jump speed are not known, hence the wide margins.
describe('the rate of removal', () => {
  const jump = { height: 4, speed: 100 };

  test('is about 32 mm³/min at a depth of 1 mm, where jumps only lose time', () => {
    const plain = rate(cavity(1), 21);
    expect(plain / 32).toBeCloseTo(1, 0.5);
    expect(rate(cavity(1), 21, jump)).toBeLessThan(plain);
  });

  test('is about 10 mm³/min at 20 mm, and 26 with jumps', () => {
    const rig = cavity(20);
    expect(Math.abs(rate(rig, 120) - 10)).toBeLessThan(3);
    expect(rate(rig, 42, jump) / 26).toBeCloseTo(1, 0.5);
  });
});

describe('debris', () => {
  const debrisMm3 = (rig) => rig.state.debris * 400 * rig.state.gapMm;

  const flushed = (height, speed, depth) =>
    (0.9 * (1 - Math.exp(-height / (0.25 * depth + 0.2))) * speed) / (speed + 30);

  /** A cavity with some debris in it, and the generator off. */
  function dirty(depth) {
    const rig = cavity(depth);
    rate(rig, 3);
    rig.generator.enable = false;
    return rig;
  }

  test('is what was removed, over the sparking area times the gap', () => {
    const electrode = { shape: 'rectangle', size: [20, 20] };
    const rig = new Rig({ electrode, gap: { settle_time: '1h' } });
    rig.generator.enable = true;
    rig.meansAt(0.03, 1000);
    expect(debrisMm3(rig) / rig.model.removedMm3).toBeCloseTo(1, 2);
  });

  test.each([1, 4])('settles in 1 + z seconds at z = %i mm', (depth) => {
    const rig = dirty(depth);
    const z = rig.axes[2];
    rig.meansAt(z, 1);
    const before = rig.state.debris;
    rig.meansAt(z, 2000);
    expect(rig.state.debris / before).toBeCloseTo(Math.exp(-2 / (1 - z)), 3);
  });

  test.each([
    [0.5, 10],
    [1, 50],
    [6, 200],
  ])('is flushed by a lift of %f mm at %i mm/s', (height, speed) => {
    const rig = dirty(2);
    const z = -rig.axes[2];
    rig.meansAt(-z, 1);
    const before = rig.state.debris;
    rig.jump(height, speed);
    const cleared = flushed(height, speed, z);
    const settled = Math.exp((-2 * height) / speed / (1 + z));
    expect(rig.state.debris / before).toBeCloseTo((1 - cleared) * settled, 2);
  });

  test('is flushed from a slot by drawing back along it', () => {
    const rig = new Rig({
      workpiece: { top: 5, x: [5.1, 50] },
      generator: { amps: 100 },
      gap: { arc_debris: 100, short_debris: 100 },
    });
    rig.line([0, 0, 0], [6, 0, 0]);
    rig.generator.enable = false;
    rig.step(6, 0, 0);
    const before = rig.state.debris;
    for (let i = -19; i <= 20; i++) rig.step(4 + Math.abs(i) / 10, 0, 0);
    // The wall ahead is 10 by 5 mm.
    const share = 50 / (50 + 25 * Math.PI);
    const cleared = flushed(2 * share, 100 * share, 5);
    expect(rig.state.debris / before).toBeCloseTo((1 - cleared) * Math.exp(-0.04 / 6), 1.3);
  });
});
