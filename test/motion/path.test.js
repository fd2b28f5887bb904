// One channel along its path.
import { describe, expect, test } from 'vitest';
import { distance } from './model.js';
import { DOWN, rigOf, units } from './rig.js';

/** The greatest size that `measure` has during a job. */
function peak(rig, measure) {
  let greatest = 0;
  rig.finish(() => (greatest = Math.max(greatest, Math.abs(measure()))));
  return greatest;
}

const zigzag = (blocks) =>
  Array.from({ length: blocks }, (_, index) => `G01 X${index + 1} Y${(index + 1) % 2} F6000`).join(
    '\n',
  );

describe('the slopes', () => {
  test.each([
    ['', 10 / 100 + 100 / 5000 + 5000 / 500_000],
    ['#SLOPE [TYPE=STEP]', 10 / 100 + 100 / 5000],
    ['#SLOPE [TYPE=STEP]\nG131=10', 2 * Math.sqrt(10 / 500)],
    ['#SLOPE [TYPE=STEP]\n#VECTOR LIMIT ON [VEL=600]', 10 / 10 + 10 / 5000],
    ['#SLOPE [TYPE=STEP]\nG128=25', 10 / 50 + 50 / 5000],
  ])('a line after "%s" takes its closed-form time', async (setup, seconds) => {
    const rig = await rigOf(`${setup}\nG01 X10 F6000\nM30`);
    rig.until(() => rig.axes[0] > 0);
    expect(Math.abs(1 + rig.until(() => rig.axes[0] === 10) - seconds * 1000)).toBeLessThan(1.01);
  });

  test('G231 limits G00, and G133 stretches the ramps', async () => {
    const rapid = await rigOf('G231=20\nG00 X50\nM30');
    expect(peak(rapid, () => rapid.accelerations[0])).toBeCloseTo(1000, 1);
    const ramped = await rigOf('G133=200\nG01 X50 F12000\nM30');
    let last = 0;
    const jerk = () => (-last + (last = ramped.accelerations[0])) * 1000;
    expect(peak(ramped, jerk) / 250_000).toBeCloseTo(1, 4);
  });

  test('the jerk limit holds while the velocity flips', async () => {
    const rig = await rigOf('G01 X100 F600\nM30');
    let [last, greatest] = [0, 0];
    rig.speed(DOWN, 50).run(600, () => {
      greatest = Math.max(greatest, Math.abs(rig.accelerations[0] - last) * 1000);
      last = rig.accelerations[0];
      if (rig.cycles > 300) rig.speed(DOWN, rig.cycles % 14 < 7 ? 80 : -80);
    });
    expect(greatest / 500_000).toBeCloseTo(1, 4);
  });
});

describe('look-ahead', () => {
  test('a thousand short blocks in line run as one', async () => {
    const blocks = Array.from({ length: 1000 }, (_, index) => `X${(index + 1) / 100}`);
    const rig = await rigOf(`G01 F6000\n${blocks.join('\n')}\nM30`);
    expect(rig.until(() => rig.axes[0] === 10)).toBeLessThanOrEqual(131);
  });

  test('a tangential arc is entered at full feed, and a corner from rest', async () => {
    const rig = await rigOf('G01 X10 F1200\nG03 X15 Y5 J5\nG01 Y10\nX20\nM30');
    const speed = () => Math.hypot(...rig.velocities);
    rig.until(() => rig.axes[0] > 1);
    rig.until(() => {
      expect(speed()).toBeCloseTo(20, 3);
      return rig.axes[1] > 9;
    });
    rig.until(() => rig.axes[0] > 15);
    expect(speed()).toBeLessThan(0.2);
  });

  test('a slower block is entered at its own feed', async () => {
    const rig = await rigOf('G01 X10 F9000\nX11 F60\nM30');
    rig.until(() => rig.axes[0] > 10.001);
    expect(rig.velocities[0]).toBeCloseTo(1, 6);
  });

  test.each([
    ['G17 G03 X0 Y0 I2', [2, 0, 0]],
    ['G18 G02 X0 Z0 K2', [0, 0, 2]],
    ['G19 G03 Y0 Z0 J2', [0, 2, 0]],
  ])('%s stays on its circle at any feed', async (block, centre) => {
    const rig = await rigOf(`${block} F100000\nM30`);
    expect(peak(rig, () => distance(rig.axes.slice(0, 3), centre) - 2)).toBeLessThan(1e-9);
    expect(rig.state[DOWN].dist_prog_start).toBeCloseTo(4e4 * Math.PI, 3);
  });
});

describe('the external velocity', () => {
  test('replaces F in the same cycle, but not in G00', async () => {
    const rig = await rigOf('#SLOPE [TYPE=STEP]\nG00 X1\nG01 X9 F60\nM30');
    rig.speed(DOWN, 0).run(200);
    expect(rig.axes[0]).toBe(1);
    rig.speed(DOWN, 20).step();
    expect(rig.axes[0] - 1).toBeCloseTo((5000 * 0.001 ** 2) / 2, 7);
  });

  test('goes back across blocks to the start, and has its full acceleration again', async () => {
    const rig = await rigOf('#SLOPE [TYPE=STEP]\nG01 X2 F600\nG03 X4 Y2 J2\nG01 Z-5\nM30');
    rig.until(() => rig.axes[2] < -1);
    rig.speed(DOWN, -150).run(300);
    expect(rig.axes).toEqual([0, 0, 0, 0, 0, 0]);
    rig.speed(DOWN, 150).run(3);
    expect(rig.accelerations[0]).toBeGreaterThanOrEqual(2499);
    expect(rig.finish().codes).toEqual([]);
  });

  test('stops at #BACKWARD STORAGE CLEAR', async () => {
    const rig = await rigOf('G01 X2 F600\n#BACKWARD STORAGE CLEAR\nX9\nM30');
    rig.until(() => rig.axes[0] > 5);
    rig.speed(DOWN, -100).run(200);
    expect([rig.axes[0], rig.codes]).toEqual([2, []]);
  });

  test('stops at the oldest block of the history, with a warning', async () => {
    const rig = await rigOf(`${zigzag(20)}\nM30`, { historyBlocks: 3 });
    rig.until(() => rig.axes[0] > 10.2);
    rig.speed(DOWN, -30).run(600);
    expect([rig.axes[0], rig.codes]).toEqual([7, ['history-end']]);
    expect(rig.speed(DOWN, undefined).finish().axes[0]).toBe(20);
  });
});

describe('rotary axes', () => {
  test.each([
    ['', 3],
    ['#FGROUP [X, Y, Z, C]', 5],
  ])('after "%s" the feed measures %i units', async (group, length) => {
    const rig = await rigOf(`${group}\nG01 Z-3 C4 F600\nM30`);
    expect(peak(rig, () => rig.velocities[2])).toBeCloseTo((10 * 3) / length, 6);
    expect(rig.state[DOWN].dist_prog_start).toBeCloseTo(units(length), 6);
  });

  test('modulo wraps the display, never the set-point', async () => {
    const rig = await rigOf('C[MODULO=ON]\nG91 G01 C300 F12000\nC100\nM00\nM30');
    rig.toStop();
    expect([rig.axes[5], rig.state[DOWN].coord_r[5].act_position_r]).toEqual([400, units(40)]);
  });

  test('the offset kinematics hold the electrode still while C turns', async () => {
    const setup = '#KIN ID[503]\nV.G.KIN[503].PARAM[4] = 1000000\n#TRAFO ON';
    const rig = await rigOf(`${setup}\nG01 C270 F100000\nM30`);
    const miss = () => {
      const angle = (rig.axes[5] * Math.PI) / 180;
      return distance(
        [rig.axes[0] + 100 * Math.cos(angle), rig.axes[1] + 100 * Math.sin(angle)],
        [100, 0],
      );
    };
    expect(peak(rig, miss)).toBeLessThan(1e-9);
    expect([rig.axes[5], rig.codes]).toEqual([270, []]);
  });
});

describe('soft limits', () => {
  const axes = { 0: { limits: [-1, 5] } };

  test.each(['G01 X6', 'G02 X4 Y-4 J-2'])('%s is not started', async (block) => {
    const rig = (await rigOf(`G01 X4 F600\n${block}\nM30`, { axes })).finish();
    expect(rig.diagnostics).toMatchObject([{ code: 'soft-limit', line: 2 }]);
    expect(rig.axes.slice(0, 2)).toEqual([4, 0]);
  });

  test('a move may end on the limit, and an axis outside may come back', async () => {
    const rig = await rigOf('G00 X5 Y3\nM30', { axes: { ...axes, 1: { limits: [2, 4] } } });
    expect(rig.finish().codes).toEqual([]);
  });
});

test('a stop brakes along the path', async () => {
  const rig = await rigOf('G03 X0 Y0 I20 F9000\nM30');
  rig.run(300).controller.stop();
  expect(peak(rig, () => distance(rig.axes.slice(0, 2), [20, 0]) - 20)).toBeLessThan(1e-9);
  expect([rig.cycles > 330, rig.velocities[0]]).toEqual([true, 0]);
});
