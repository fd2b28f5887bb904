import { expect, test } from 'vitest';
import { Trail } from '../../panel/observe/trail.js';
import { mentionsOf } from '../../panel/page/source/mentions.js';
import { tokensOf } from '../../panel/page/source/tokens.js';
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

test('values stand beside lasting variables only', () => {
  const source = `TYPE T : STRUCT member : INT; END_STRUCT END_TYPE
    FUNCTION_BLOCK Pump
    VAR speed : REAL := 1.5; timer : TON; END_VAR
    VAR_TEMP hidden : INT; END_VAR
      (* no (* nested *) name *) timer(IN := on_, PT := T#1s); // nor this
      hidden := grid[1, 2].x + grid[k].y + LEN('a$' word');
    METHOD Run VAR_INPUT speed : REAL; END_VAR THIS^.speed := speed; END_METHOD
    END_FUNCTION_BLOCK
    VAR_GLOBAL total : INT; END_VAR`;
  const inPump = ['speed', 'timer', 'timer', 'on_', 'grid[1, 2].x', 'grid', 'k', 'LEN', 'speed'];
  expect(mentionsOf(tokensOf(source)).map(({ owner, path }) => [owner, path])).toEqual([
    ...inPump.map((path) => ['PUMP', path]),
    ['', 'total'],
  ]);
});
