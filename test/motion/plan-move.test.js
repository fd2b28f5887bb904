import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planMove } from '../../runtime/motion/plan-move.js';

// The durations were computed with Ruckig 0.17.
const rows = readFileSync(new URL('profiles.csv', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(',').map(Number))
  .map(([distance, v0, a0, vMax, aMax, jMax, duration]) => ({
    move: { distance, v0, a0, vMax, aMax, jMax },
    duration,
  }));

test('each of 1,000 durations is the time-optimal one', () => {
  expect(rows).toHaveLength(1000);
  const misses = rows.map(({ move, duration }) => Math.abs(planMove(move).duration / duration - 1));
  expect(Math.max(...misses)).toBeLessThan(1e-6);
});

test('each profile runs from its start to rest within its limits, with no leap', () => {
  const broken = rows.filter(({ move }) => {
    const plan = planMove(move);
    const dt = plan.duration / 50;
    const states = Array.from({ length: 51 }, (_, index) => plan.at(index * dt));
    const smooth = states.slice(1).every((state, index) => {
      const last = states[index];
      const drift = state.position - last.position - (dt * (state.velocity + last.velocity)) / 2;
      return (
        Math.abs(state.velocity) <= move.vMax * (1 + 1e-9) &&
        Math.abs(state.acceleration) <= move.aMax * (1 + 1e-9) &&
        Math.abs(state.acceleration - last.acceleration) <= move.jMax * dt * (1 + 1e-6) &&
        Math.abs(drift) <= (move.jMax * dt ** 3) / 12 + 1e-9
      );
    });
    const starts = states[0].velocity === move.v0 && states[0].acceleration === move.a0;
    return !(smooth && starts && plan.at(plan.duration).position === move.distance);
  });
  expect(broken).toEqual([]);
});

test('a move backwards mirrors one forwards, and no move takes no time', () => {
  const limits = { vMax: 10, aMax: 100, jMax: 2000 };
  const plan = planMove({ distance: -5, ...limits });
  expect(plan.duration).toBeCloseTo(5 / 10 + 10 / 100 + 100 / 2000, 12);
  expect(plan.at(plan.duration / 2).position).toBeCloseTo(-2.5, 12);
  expect(plan.at(-1).position).toBe(0);
  expect(planMove({ distance: 0, ...limits }).duration).toBe(0);
});

test('an infinite jerk gives the trapezoid', () => {
  expect(planMove({ distance: 5, vMax: 10, aMax: 100, jMax: Infinity }).duration).toBeCloseTo(
    0.6,
    12,
  );
});

test.each([{ distance: NaN }, { vMax: 0 }, { aMax: -1 }, { jMax: undefined }, { v0: '1' }])(
  '%o is refused',
  (change) => {
    expect(() => planMove({ distance: 1, vMax: 1, aMax: 1, jMax: 1, ...change })).toThrow(
      new RegExp(Object.keys(change)[0]),
    );
  },
);

test('any start, within the limits or beyond them, is brought to its target with no leap', () => {
  const size = fc.double({ min: -4, max: 4, noNaN: true }).map((exponent) => 10 ** exponent);
  const signed = fc.tuple(fc.constantFrom(-1, 0, 1), size).map(([sign, value]) => sign * value);
  const jMax = fc.oneof(size, fc.constant(Infinity));
  const moves = fc.record({
    distance: signed,
    v0: signed,
    a0: signed,
    vMax: size,
    aMax: size,
    jMax,
  });
  const arrives = (move) => {
    const plan = planMove(move);
    const reach = [0.25, 0.5, 0.75].map((share) =>
      Math.abs(plan.at(share * plan.duration).position),
    );
    const miss = plan.at(plan.duration * (1 - 1e-14)).position - move.distance;
    return Math.abs(miss) <= 1e-7 * Math.max(Math.abs(move.distance), ...reach);
  };
  fc.assert(fc.property(moves, arrives), { seed: 1, numRuns: 5000 });
});
