import { describe, expect, test } from 'vitest';
import { runSteps } from './rig.js';

/** Nothing is where the job expects it. One machine serves all the tests, to compile only once. */
const MACHINE = `
[workpiece]
top = -0.3217
x = [-18.7654, 21.2346]
y = [-10.4321, 9.5679]
[[workpiece.bore]]
centre = [10.8123, -0.6789]
diameter = 8
depth = 5
[[workpiece.ball]]
centre = [40.4567, 0.8912, 2.1234]
diameter = 6
[electrode]
size = [2]
wear = 0
`;

const quietly = { seconds: 1500, each: () => undefined };

describe('a probing cycle finds the displaced workpiece to 2 µm:', () => {
  test.each([
    ['E74 W3=2 W5=1', [0, 0, -0.3217]],
    ['E74 W1=25 W3=2 W5=-1 SET=2', [22.2346, 0, 0]],
    ['E74 W2=-13 W3=2 W5=-1 SET=5', [0, -11.4321, 0]],
    ['E74 W3=2 W5=1 S=7\nE73 S=7', [0, 0, -0.3217]],
    ['E74 W3=2 W5=1 S=101\nE76 S=100\nE76 S=101', [0, 0, -0.3217]],
    ['E93 W1=10 W3=2 W5=-2', [10.8123, -0.6789, 0]],
    ['E94 W3=1 W5=1 W6=2 W7=2 W9=40', [1.2346, 0, 0]],
    ['E94 W3=1 W5=1 W6=2 W7=2 W9=20 W11=0.1', [0, -0.4321, 0]],
    ['E95 W3=1 W5=1 W6=2 W7=2 W8=2 W9=40 W10=20', [1.2346, -0.4321, 0]],
    ['E95 W1=10 W3=1 W5=1 W6=2 W7=2 W9=8 SET=1', [10.8123, -0.6789, 0]],
    ['E96 W1=20 W2=10 W3=1 W5=1 W6=2 W7=2 W9=4 W10=4 W11=0.1', [21.2346, 9.5679, 0]],
    ['E96 W1=-20 W2=-10 W3=1 W5=1 W6=2 W7=2 W9=4 W10=4 W11=0.3', [-18.7654, -10.4321, 0]],
    ['E97 W1=40 W3=7 W5=7 W6=4 W7=2 W9=6', [40.4567, 0.8912, 5.1234]],
  ])('%s', async (steps, origin) => {
    const result = await runSteps(`${steps}\nE71 W3=10 W5=10`, MACHINE, quietly);
    expect(result.diagnostics).toEqual([]);
    const [x, y, z] = result.end;
    expect(Math.hypot(x - origin[0], y - origin[1], z - 10 - origin[2])).toBeLessThan(0.002);
    expect(result.controller.image.read('gapModel.removedMm3')).toBe(0);
  });
});

test('a turned rectangle finds the bore and the ball with a cycle of 5 ms', async () => {
  const electrode = 'shape = "rectangle"\nsize = [2, 3]';
  const machine = `cycle = "5ms"\n${MACHINE.replace('size = [2]', electrode)}`;
  for (const [step, [x, y]] of [
    ['E93 W1=10 W3=2 W4=30 W5=-2', [10.8123, -0.6789]],
    ['E97 W1=40 W3=7 W4=30 W5=7 W6=4 W7=2 W8=3 W9=6', [40.4567, 0.8912]],
  ]) {
    const { end, diagnostics } = await runSteps(step, machine, quietly);
    expect(diagnostics).toEqual([]);
    expect(Math.hypot(end[0] - x, end[1] - y)).toBeLessThan(0.002);
  }
});

test('eroding a bore wider takes only its wall', async () => {
  const steps = 'E71 W1=10.8123 W2=-0.6789 W3=1 W5=-0.5217\nE20 W3=3.1 W4=3.1 W5=-0.5217';
  const { controller, diagnostics } = await runSteps(steps, MACHINE, quietly);
  expect(diagnostics).toEqual([]);
  const ring = (gap) => Math.PI * ((4.1 + gap) ** 2 - 4 ** 2) * (0.2 + gap);
  expect(controller.image.read('gapModel.removedMm3')).toBeGreaterThan(ring(0.02));
  expect(controller.image.read('gapModel.removedMm3')).toBeLessThan(ring(0.1));
});

test.each([
  ['E74 W1=30 W3=2 W5=1', /touched nothing/],
  ['E93 W3=2 W5=-2', /on its way down/],
  ['E70 W3=-1 SET=1', /has touched/],
])('%s ends with an error, and no crash', async (step, message) => {
  const { diagnostics } = await runSteps(step, MACHINE, quietly);
  expect(diagnostics).toMatchObject([{ line: 1, message: expect.stringMatching(message) }]);
});

describe('on the workpiece', () => {
  const DEPTH = 0.8 - 0.3217;
  /** The cavity is wider and deeper than the electrode's way by the gap, which the servo holds at
   * about 30 µm. Where the electrode passes often it grows, until at 0.1 mm under 1% of pulses ignite. */
  const between = (areaAt) => [0.02, 0.1].map((gap) => areaAt(1 + gap) * (DEPTH + gap));
  const disc = between((r) => Math.PI * (r + 0.3) ** 2);
  const square = between((r) => 0.6 ** 2 + 4 * 0.6 * r + Math.PI * r ** 2);

  test.each([
    ['E11 W5=-0.8 S=16', between((r) => Math.PI * r ** 2)],
    ['E11 W5=-0.8\nE01 W1=1', between((r) => Math.PI * r ** 2 + 2 * r)],
    ['E20 W3=0.3 W5=-0.8', disc],
    ['E20 W3=0.3 W4=0.1 W5=-0.8 SET=1', disc],
    ['E21 W3=0.3 W5=-0.8', square],
    ['E30 W3=0.3 W5=-0.8', disc],
    ['E41 W3=0.3 W4=0.2 W5=-0.8', square],
    ['E51 W3=0.3 W4=0.4 W5=-0.8', disc],
  ])('%s removes what it sweeps', async (steps, [least, most]) => {
    const { diagnostics, done, controller } = await runSteps(steps, MACHINE, quietly);
    expect({ diagnostics, done }).toEqual({ diagnostics: [], done: true });
    expect(controller.image.read('gapModel.removedMm3')).toBeGreaterThan(least);
    expect(controller.image.read('gapModel.removedMm3')).toBeLessThan(most);
  });

  /** Where the electrode was in each jump of the escape channel. */
  async function jumpsOf(step) {
    const jumps = [[]];
    const each = ({ image, setpoints }) => {
      if (image.read('gpCh[2]^.bahn_state.jump_active_r')) jumps.at(-1).push([...setpoints]);
      else if (jumps.at(-1).length > 0) jumps.push([]);
    };
    const { diagnostics, done } = await runSteps(step, MACHINE, { seconds: 600, each });
    expect({ diagnostics, done }).toEqual({ diagnostics: [], done: true });
    return jumps.slice(0, -1);
  }
  const radius = ([x, y]) => Math.hypot(x, y);

  test('E20 jumps to the centre and then up, and with SET=1 no further', async () => {
    const points = (await jumpsOf('E20 W3=0.3 W5=-0.8 LIFT=0.6')).slice(-3).flat();
    expect(points.filter((point) => radius(point) > 1e-6 && point[2] > -0.8 + 1e-6)).toEqual([]);
    expect(points.some((point) => point[2] > -0.6)).toBe(true);

    const locked = (await jumpsOf('E20 W3=0.3 W5=-0.8 LIFT=0.6 SET=1')).slice(-3).flat();
    expect(locked.filter((point) => point[2] > -0.8 + 1e-6)).toEqual([]);
    expect(locked.some((point) => radius(point) < 1e-3)).toBe(true);
  });

  test('E30 jumps straight up, and E51 along its helix', async () => {
    const straight = (await jumpsOf('E30 W3=0.3 W5=-0.8 LIFT=0.3')).at(-5);
    expect(new Set(straight.map(([x, y]) => `${x.toFixed(6)} ${y.toFixed(6)}`)).size).toBe(1);

    const wound = (await jumpsOf('E51 W3=0.3 W4=0.4 W5=-0.8 LIFT=0.3')).at(3);
    for (const [x, , z] of wound) expect(x).toBeCloseTo(0.3 * Math.cos((2 * Math.PI * z) / 0.4), 4);
  });

  test('JUMP=0 makes no jumps, for that step alone', async () => {
    expect(await jumpsOf('E11 W5=-0.8 JUMP=0')).toEqual([]);
    expect(await jumpsOf('E11 W5=-0.4 JUMP=0\nE11 W5=-0.8')).not.toEqual([]);
  });
});
