import { expect, test } from 'vitest';
import { DEPTH, History } from '../../panel/server/history.js';
import { Scope } from '../../panel/server/scope.js';

function rig() {
  const history = new History();
  const scope = new Scope({ histories: new Map([['v', history]]), cycleSeconds: 0.001 });
  const record = (last, valueAt) => {
    for (let cycle = history.latest + 1; cycle <= last; cycle++) history.put(cycle, valueAt(cycle));
  };
  return { history, scope, record };
}

test('a spike of one cycle shows at every zoom, in its place, also after the history has wrapped', () => {
  const { scope, record } = rig();
  const spike = DEPTH + 54_321;
  record(spike + 1, (cycle) => ({ [spike]: 9, [spike - 1]: -4 })[cycle] ?? 0);
  for (const spanSeconds of [0.005, 0.1, 1, 7.7, 60, 500]) {
    for (const columns of [1, 333, 1000]) {
      const { lanes, firstColumn, columnSeconds } = scope.sweep({ columns, spanSeconds });
      const column = Math.floor((spike / 1000 - firstColumn) / columnSeconds + 1e-6);
      expect(lanes[0].greatest.flatMap((value, at) => (value === 9 ? at : []))).toEqual([column]);
      expect(lanes[0].least).toContain(-4);
    }
  }
});

test('cycles that were dropped, or are too old, have no value', () => {
  const { history, record } = rig();
  record(1000, () => 5);
  history.put(2000, 1);
  expect(history.extremes(1001, 2000)).toEqual([null, null]);
  expect(history.extremes(0, 3000)).toEqual([1, 5]);
  record(DEPTH + 1000, () => 2);
  expect(history.extremes(0, Infinity)).toEqual([1, 2]);
});

test('a paused scope keeps its trace while the machine runs on', () => {
  const { scope, record } = rig();
  record(1000, (cycle) => cycle);
  const paused = { columns: 100, spanSeconds: 1, pausedAt: 1 };
  const before = scope.sweep(paused);
  expect(Math.max(...before.lanes[0].greatest)).toBe(1000);
  record(3 * DEPTH, () => -1);
  expect(scope.sweep(paused)).toEqual(before);
});

test.each([
  [{ rising: true, single: true }, 1.3, true],
  [{ rising: false, single: true }, 1.301, true],
  [{ rising: true, single: false }, 3.3, false],
])('the trigger %j fires at %d s', (terms, seconds, caught) => {
  const { scope, record } = rig();
  const pulses = (cycle) => Number(cycle % 1000 === 300);
  const request = { columns: 50, spanSeconds: 0.1, trigger: { name: 'v', level: 0.5, ...terms } };
  record(500, pulses);
  expect(scope.sweep(request).triggeredAt).toBeUndefined();
  record(4000, pulses);
  expect(scope.sweep(request)).toMatchObject({ triggeredAt: expect.closeTo(seconds, 9), caught });
});
