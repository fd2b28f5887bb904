// The HLI's jump, insert stop and delete distance to go, commanded by ST.
import { describe, expect, test } from 'vitest';
import { escapeProgram, orbitJob, pathJob } from './jobs.js';
import { rigOf, units } from './rig.js';
import { pastX, seen, STOPPED } from './seen.js';

describe('the jump unit', () => {
  const job = pathJob({ path: 'G01 Z-30 F6000\nM00', escapePath: 'G01 Z-30 F6000' });
  const COMMAND = 'toEscape.jumping.command_w';

  test.each(['command_semaphore_rw', 'command_semaphor_rw', 'semaphor_rw'])(
    'takes a command by %s',
    async (name) => {
      const command = `toEscape.jumping.enable_w := TRUE; ${COMMAND}.inversion_point.height := -100000; toEscape.jumping.${name} := TRUE`;
      const shown = [
        `toEscape.jumping.${name}`,
        'toEscape.jumping.state_r.is_active',
        'escape.jump_active_r',
      ];
      expect(await seen(job, [[STOPPED, command], 'TRUE'], shown)).toEqual([0, 1, 1]);
    },
  );

  test('uses each of its dynamics', async () => {
    const set = (name, values) =>
      Object.entries(values)
        .map(([key, value]) => `${COMMAND}.${name}.${key} := ${value};`)
        .join(' ');
    const command = `${set('dyn_backward', { velocity: 40_000, acceleration: 900, jerk: 50_000, jerk_final: 40_000 })}
      ${set('dyn_forward', { velocity: 30_000, acceleration: 600, jerk: 50_000, jerk_final: 40_000 })}
      ${set('dyn_emergency', { acceleration: 1500, jerk: 400_000 })} JumpBy(200000)`;
    const steps = [
      [STOPPED, command],
      [
        'escape.active_feed_r > 0 AND escape.dist_prog_start < 100000',
        'JumpBy(HLI_JUMP_ABORT_EMERGENCY)',
      ],
    ];
    const rig = (await rigOf(job, { steps })).toStop();
    const [velocities, accelerations] = [[], []];
    rig.until(
      () =>
        velocities.push(rig.velocities[2]) &&
        accelerations.push(rig.accelerations[2]) &&
        !rig.state[2].jump_active_r,
    );
    const peaks = [velocities, accelerations.slice(0, 300), accelerations].map((values) =>
      Math.max(...values),
    );
    expect([...peaks, Math.min(...velocities)].map(Math.round)).toEqual([40, 900, 1500, -30]);
    expect(rig.read('gpCh[2]^.bahn_mc_control.jumping.state_r.float_distance')).toBe(
      units(rig.retracted),
    );
  });

  test('says that float_point.velocity has no effect', async () => {
    const rig = await rigOf(job, {
      steps: [[STOPPED, `${COMMAND}.float_point.velocity := 5; JumpBy(100)`]],
    });
    expect(rig.toStop().run(100).codes).toEqual(['hli-value']);
  });
});

describe('insert stop', () => {
  const job = 'G01 X3 F600\nY4\nG03 X3 Y8 J2\nM30';
  const insert = (values) =>
    `${Object.entries(values)
      .map(([key, value]) => `toDown.insert_cmd.command_w.${key} := ${value};`)
      .join(' ')}
     toDown.insert_cmd.enable_w := TRUE; toDown.insert_cmd.semaphor_rw := TRUE`;

  /** Commands a stop at X1, and returns dist_prog_start in mm at each stop that follows. */
  async function stops(command) {
    const rig = await rigOf(`G01 X1 F600\nM00\n${job}`, {
      steps: [[STOPPED, insert(command)]],
      body: `Give(toDown.continue_motion, ${STOPPED} AND stage > 0);`,
    });
    const found = new Set();
    rig.finish(
      () =>
        rig.state[0].program_stop_r &&
        found.add(Number((rig.state[0].dist_prog_start / 1e4).toFixed(6))),
    );
    return [[...found].slice(1), rig.codes];
  }

  test.each([
    [{ rel_abs_mode: 0, dist_or_pos: 30_000 }, [4, 7, 10, 13]],
    [{ rel_abs_mode: 1, dist_or_pos: 30_000 }, [3]],
    [{ rel_abs_mode: 2, dist_or_pos: 30_000 }, [4]],
    [{ rel_abs_mode: 1, axis_nr: 2, dist_or_pos: 60_000 }, [Number((7 + Math.PI).toFixed(6))]],
    [{ rel_abs_mode: 2, axis_nr: 1, dist_or_pos: 15_000 }, [2.5]],
    [{ rel_abs_mode: 0, axis_nr: 1, dist_or_pos: 20_000 }, [3, Number((7 + Math.PI).toFixed(6))]],
    [{ rel_abs_mode: 2, dist_or_pos: 30_000, m_function_nr: 1 }, []],
  ])('%o stops at %o', async (command, expected) => {
    expect(await stops(command)).toEqual([expected, []]);
  });

  test.each([
    { rel_abs_mode: 3, dist_or_pos: 1 },
    { axis_nr: 7, dist_or_pos: 1 },
    { dist_or_pos: 0 },
    { dist_or_pos: -5, rel_abs_mode: 2 },
    { dist_or_pos: 'SQRT(-TO_LREAL(down.line_r))' },
    { dist_or_pos: 5000, rel_abs_mode: 1 },
  ])('%o is refused', async (command) => {
    expect(await stops(command)).toEqual([[], ['stop-refused']]);
  });

  const STATE = [
    'state',
    'distance_of_next_stop',
    ...[0, 1, 2].map((axis) => `position_at_next_stop[${axis}]`),
  ].map((name) => `toDown.insert_cmd.state_r.${name}`);

  test.each([
    [{ rel_abs_mode: 1, dist_or_pos: 50_000 }, pastX(1), [1, 50_000, 30_000, 20_000, 0]],
    [{ rel_abs_mode: 1, dist_or_pos: 10_000, axis_nr: 2 }, pastX(1), [1, 40_000, 10_000, 0, 0]],
    [{ rel_abs_mode: 1, dist_or_pos: 900_000 }, pastX(1), [1, -1, 0, 0, 0]],
    [{ rel_abs_mode: 1, dist_or_pos: 50_000 }, STOPPED, [0, -1, 0, 0, 0]],
  ])('%o has its state when %s', async (command, when, expected) => {
    expect((await seen(job, [['TRUE', insert(command)], when], STATE)).map(Math.round)).toEqual(
      expected,
    );
  });

  test('hands any other M function to the PLC, with its value', async () => {
    const unit = 'gpCh[0]^.techno_unit_std_sync[0]';
    const command = insert({ rel_abs_mode: 2, dist_or_pos: 12_000, m_function_nr: 48, add_nr: -7 });
    const shown = [`${unit}.nr_r`, `${unit}.add_nr_r`, 'down.coord_r[0].act_position_r'];
    expect(await seen(job, [['TRUE', command], `${unit}.please_rw`], shown)).toEqual([
      48, -7, 12_000,
    ]);
  });

  test('that is too near to brake for comes late, and says so', async () => {
    const rig = await rigOf('G01 X50 F9000\nM30', {
      steps: [[pastX(20), insert({ rel_abs_mode: 2, dist_or_pos: 10 })]],
    });
    expect(rig.toStop().codes).toEqual(['stop-late']);
  });
});

describe('delete distance to go', () => {
  const DELETE = 'Give(toDown.delete_distance_to_go)';

  test('drops the rest of the block, and the next line starts from there', async () => {
    const rig = await rigOf('G01 X10 F600\nX0 Y5\nM30', { steps: [[pastX(4), DELETE]] });
    let furthest = 0;
    rig.finish(() => (furthest = Math.max(furthest, rig.axes[0])));
    expect([furthest.toFixed(1), rig.axes.slice(0, 2), rig.codes]).toEqual(['4.0', [0, 5], []]);
  });

  test('drops every move up to #DEL DIST2GO, and the program sees the real position', async () => {
    const job =
      'G01 X10 F600\nY10\nG04 X100\n#DEL DIST2GO\nV.E.x = V.A.ACT_POS.X\nG91 G01 Z-1\nM30';
    const rig = (await rigOf(job, { globals: 'x : LREAL;', steps: [[pastX(4), DELETE]] })).finish();
    expect(rig.axes.slice(0, 3)).toEqual([expect.closeTo(rig.read('x'), 9), 0, -1]);
    expect(rig.read('x')).toBeCloseTo(4, 1);
  });

  test('refuses an arc that no longer starts on its circle', async () => {
    const rig = await rigOf('G01 X10 F600\nG03 X10 Y4 J2\nM30', { steps: [[pastX(4), DELETE]] });
    expect(rig.finish().diagnostics).toMatchObject([{ code: 'curve-after-delete', line: 2 }]);
  });

  test('after a jump to M01 changes the generator there, and goes on with a second geometry', async () => {
    const job = orbitJob({
      moves: 'G01 Y1 Z-8 F600\nZ-20\n#DEL DIST2GO\nV.E.z = V.A.ACT_POS.Z\nG01 Y0 Z-3',
    });
    job['escape.nc'] = escapeProgram({ after: 'M01' });
    const steps = [
      ['down.coord_r[2].act_position_r < -90000', 'Speed(0, 0); Speed(1, 0)'],
      [
        'down.standstill_r AND orbit.standstill_r',
        'Give(toEscape.m01_stop_enable); JumpBy(900000)',
      ],
      ['escape.program_stop_r', DELETE],
      ['NOT toDown.delete_distance_to_go.state_r', 'Speed(0, 10000)'],
    ];
    const rig = (await rigOf(job, { globals: 'z : LREAL;', steps })).finish();
    expect([rig.codes, rig.read('z').toFixed(9), rig.axes[2]]).toEqual([[], '-2.000000000', -3]);
  });
});
