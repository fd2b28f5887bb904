// Each escape strategy against its closed form. The escape point is at Z-2.
import { describe, expect, test } from 'vitest';
import { coupleEscape, escapeProgram, orbitJob, pathJob } from './jobs.js';
import { Contour, distance, polyline } from './model.js';
import { DOWN, ESCAPE, rigOf, units } from './rig.js';

const [SIN_30, COS_30] = [0.5, Math.sqrt(3) / 2];

/** Runs to M00 with the orbit standing on the X axis, so that X is the radius. */
async function standing(job) {
  return (await rigOf(job)).toStopAtOrbitStart();
}

/** Retracts to the end and returns, and gives the greatest distance from `way` in X and Z. */
function roundTrip(rig, way) {
  let worst = 0;
  const compare = () => {
    worst = Math.max(worst, distance([rig.axes[0], rig.axes[2]], way.at(rig.retracted)));
  };
  rig.speed(ESCAPE, -20).run(way.length * 50 + 100, compare);
  expect(rig.retracted).toBeCloseTo(way.length, 9);
  rig.speed(ESCAPE, 20).run(way.length * 50 + 100, compare);
  expect([rig.retracted, rig.codes]).toEqual([0, []]);
  return worst;
}

const bisector = (d1, d2, rise) =>
  `G01 Z-6 F600\n#CHANNEL INTERFACE SET [ESCAPE GEOMETRY=BISECTOR BISEC_D1=${d1} BISEC_D2=${d2}]\n${rise}`;
const COT_22_5 = 1 / Math.tan(Math.PI / 8);

// prettier-ignore
const CASES = [
  ['FLAT', 'FLAT', 'Y1 Z-5', [[1, -5], [0, -5]]],
  ['FLAT from a negative radius', 'FLAT', 'Y-1 Z-5', [[-1, -5], [0, -5]]],
  ['FLAT from above the escape point', 'FLAT', 'Y1 Z-1', [[1, -1], [0, -1]]],
  ['ALPHA that meets the axis', 'ALPHA ANGLE=30', 'Y1 Z-5', [[1, -5], [0, -5 + COS_30 / SIN_30]]],
  ['ALPHA that meets the height', 'ALPHA ANGLE=30', 'Y1 Z-3', [[1, -3], [1 - SIN_30 / COS_30, -2]]],
  ['ALPHA from a negative radius', 'ALPHA ANGLE=45', 'Y-1 Z-5', [[-1, -5], [0, -4]]],
  ['ALPHA of 90 degrees', 'ALPHA ANGLE=90', 'Y1 Z-5', [[1, -5], [0, -5]]],
  ['ALPHA of 0 degrees', 'ALPHA ANGLE=0', 'Y1 Z-5', [[1, -5], [1, -2]]],
  ['POINT from above it', 'POINT POINT_Y=0.5 POINT_Z=-4', 'Y1 Z-3', [[1, -3], [0, -3]]],
  ['POINT from outside it', 'POINT POINT_Y=0.5 POINT_Z=-4', 'Y1 Z-5', [[1, -5], [0.5, -4], [0, -4]]],
  ['POINT from inside it', 'POINT POINT_Y=0.5 POINT_Z=-4', 'Y0.2 Z-5', [[0.2, -5], [0.2, -4], [0, -4]]],
  ['POINT from a negative radius', 'POINT POINT_Y=0.5 POINT_Z=-4', 'Y-1 Z-5', [[-1, -5], [-0.5, -4], [0, -4]]],
  ['BISECTOR below D1', 'FLAT', bisector(1, 0.5, 'Y3\nZ-5.5'), [[3, -5.5], [0, -5.5]]],
  ['BISECTOR within D2', 'FLAT', bisector(1, 0.5, 'Y3\nZ-4.8'), [[3, -4.8], [2.8, -5], [0, -5]]],
  ['BISECTOR above D2', 'FLAT', bisector(1, 0.5, 'Y3\nZ-3'), [[3, -3], [2.5, -3.5], [0, -3.5]]],
  ['BISECTOR on a slope', 'FLAT', bisector(0, 0.5, 'Y3 Z-3'), [[3, -3], [3 - 0.5 * COT_22_5, -3.5], [0, -3.5]]],
  ['BISECTOR moving outwards', 'FLAT', bisector(0, 0.5, 'Z-3\nY3'), [[3, -3], [0, -3]]],
  ['BISECTOR moving inwards', 'FLAT', bisector(0, 0.5, 'Y3\nZ-3\nY2'), [[2, -3], [2, -3.5], [0, -3.5]]],
];

test.each(CASES)('%s', async (_, strategy, moves, corners) => {
  const rig = await standing(orbitJob({ strategy, moves: `G01 F600\n${moves}\nM00` }));
  const route = polyline([...corners, [0, -2]]);
  expect(rig.state[ESCAPE].escape_path_length_r).toBeCloseTo(route.length * 1e4, 4);
  expect(roundTrip(rig, route.line([0, 0]))).toBeLessThan(1e-9);
});

test('a new coordinate system moves the escape point, and a line joins it to the path', async () => {
  const system = 'G01 X1 Z-3\n#CS ON [PCS] [1, 0, -2.5, 0, 0, 0]';
  const rig = await standing(orbitJob({ system, moves: 'G01 Y0.5 Z-2 F600\nM00' }));
  // prettier-ignore
  const way = polyline([[1.5, -4.5], [1, -4.5], [1, -2.5], [0, -2], [0, 0]]);
  expect(roundTrip(rig, way)).toBeLessThan(1e-9);
});

describe('on the path', () => {
  const path = new Contour([0, 0, 0], 'XYZ').line([0, 0, -1], 'G01 F600').line([2, 0, -1]);
  path.arc([2, 1], Math.PI).line([0, 0, -3]);

  test('the escape goes back along lines and arcs from wherever the down channel is', async () => {
    const rig = await rigOf(pathJob({ path: path.text }));
    rig.until(() => rig.axes[2] < -2);
    const start = rig.halt(DOWN).state[DOWN].dist_prog_start / 1e4;
    rig.speed(ESCAPE, -100).run(400, () => {
      expect(distance(rig.axes.slice(0, 3), path.at(start - rig.retracted))).toBeLessThan(1e-9);
    });
    expect(rig.retracted).toBeCloseTo(start, 9);
    rig.speed(ESCAPE, 100).until(() => rig.retracted === 0);
    expect(rig.speed(DOWN, undefined).finish().codes).toEqual([]);
  });

  test('it waits for a down channel that is told to stop in the same scan', async () => {
    const rig = await rigOf(pathJob());
    rig.until(() => rig.axes[2] < -1);
    rig.speed(DOWN, 0).speed(ESCAPE, -5).run(100);
    expect([rig.retracted > 0.4, rig.codes]).toEqual([true, []]);
  });

  test('it goes no further than #ESCAPE PATH BACKWARD STOP', async () => {
    const job = pathJob({ path: 'G01 Z-0.5 F600\nZ-2\nM00' });
    job['escape.nc'] = escapeProgram({ path: 'G01 Z-0.5 F600\n#ESCAPE PATH BACKWARD STOP\nZ-2' });
    const rig = (await rigOf(job)).toStop().speed(ESCAPE, -50).run(200);
    expect(rig.axes[2]).toBeCloseTo(-0.5, 12);
  });

  test('it unscrews an electrode, under the offset kinematics', async () => {
    const setup = '#KIN ID[503]\nV.G.KIN[503].PARAM[4] = 50000\n#TRAFO ON\n#FGROUP [X, Y, Z, C]';
    const screw = 'G01 Z-3 C90 F6000';
    const rig = await rigOf({
      'down.nc': `${setup}\n${coupleEscape()}\n${screw}\nM00\nM30`,
      'escape.nc': escapeProgram({ before: setup, path: screw }),
    });
    rig.toStop().jump({ distance: units(45) });
    for (const [x, y, z, , , c] of rig.landing()) {
      const angle = (c * Math.PI) / 180;
      expect(
        distance([x, y, z], [5 - 5 * Math.cos(angle), -5 * Math.sin(angle), -c / 30]),
      ).toBeLessThan(1e-9);
    }
    expect([rig.cycles > 1300, rig.codes]).toEqual([true, []]);
  });
});

describe('while the down channel moves', () => {
  test('the escape slides along with it', async () => {
    const rig = await standing(
      orbitJob({ strategy: 'ALPHA ANGLE=45', moves: 'G01 Y1 Z-5 F600\nM00\nY2 Z-6\nM00' }),
    );
    rig.speed(ESCAPE, -5).run(100);
    const back = rig.halt(ESCAPE).retracted / Math.SQRT2;
    rig.pulse(DOWN, 'continue_motion').toStop();
    expect(distance([rig.axes[0], rig.axes[2]], [2 - back, -6 + back])).toBeLessThan(1e-9);
  });

  test('it waits at a corner under BISECTOR until the escape has returned', async () => {
    const rig = await standing(
      orbitJob({ moves: bisector(0, 1, 'Y2 Z-5\nM00\nY4 Z-4\nZ-3\nM00') }),
    );
    rig.speed(ESCAPE, -5).run(100).halt(ESCAPE).pulse(DOWN, 'continue_motion').run(1000);
    expect(rig.state[DOWN].coord_r[2].act_position_r).toBe(units(-4));
    rig.speed(ESCAPE, 5).toStop();
    expect([rig.state[DOWN].coord_r[2].act_position_r, rig.codes]).toEqual([units(-3), []]);
  });

  test('a change of strategy waits until the escape has returned, unless the paths agree', async () => {
    const change = (words) => `M00\n#CHANNEL INTERFACE SET [ESCAPE GEOMETRY=${words}]`;
    const moves = `G01 Y1 Z-5 F600\n${change('ALPHA ANGLE=90')}\n${change('POINT POINT_Y=0 POINT_Z=-3')}\nM00`;
    const rig = await standing(orbitJob({ moves }));
    const shown = () => [
      rig.state[ESCAPE].escape_strategy_r,
      rig.state[ESCAPE].escape_strategy_wait_change_r,
    ];
    rig.speed(ESCAPE, -5).run(100).halt(ESCAPE).pulse(DOWN, 'continue_motion').run(10);
    expect(shown()).toEqual([2, false]);
    rig.pulse(DOWN, 'continue_motion').run(100);
    expect([...shown(), rig.state[DOWN].program_stop_r]).toEqual([2, true, false]);
    rig.speed(ESCAPE, 5).toStop();
    expect(shown()).toEqual([3, false]);
  });

  test('it does not uncouple before the escape has returned, and no new one starts', async () => {
    const moves = 'G01 Z-5 F600\nM00\n#CHANNEL INTERFACE OFF [ESCAPE WAIT]\nM00';
    const rig = await standing(orbitJob({ moves }));
    rig.speed(ESCAPE, -5).run(100).pulse(DOWN, 'continue_motion').run(100);
    expect([
      rig.state[ESCAPE].escape_trigger_is_suspended_r,
      rig.state[DOWN].program_stop_r,
    ]).toEqual([true, false]);
    rig.speed(ESCAPE, 5).toStop().speed(ESCAPE, -5).jump({ distance: 100 }).run(50);
    expect([rig.retracted, rig.codes]).toEqual([0, ['jump-refused']]);
  });
});
