// The HLI's state and its simple control units, written and read by ST.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { HLI_HEADER, hliHeader } from '../../scripts/generate-hli.js';
import { orbitJob, SQUARE } from './jobs.js';
import { rigOf, units } from './rig.js';
import { pastX, seen, STOPPED } from './seen.js';

const LINE = '#SLOPE [TYPE=STEP]\nG01 X10 F600\nM30';
const after = (ms) => ({ variables: 'clock : TON;', body: `clock(IN := TRUE, PT := T#${ms}ms);` });

test('the C++ form of the HLI is what its ST definition gives', async () => {
  expect(readFileSync(HLI_HEADER, 'utf8')).toBe(await hliHeader());
});

describe('the state', () => {
  test('shows the position as each channel is added', async () => {
    const job = orbitJob({
      system: '#CS ON [CAVITY] [0, 0, -2, 0, 0, 0]',
      moves: 'G01 Y0.5 Z-3 F600\nM00',
      strategy: 'ALPHA ANGLE=90',
      orbit: SQUARE,
    });
    const steps = [
      ['orbit.orbit_active_r', 'Speed(1, -100000)'],
      [STOPPED, 'toEscape.jumping.command_w.float_point.distance := 2000; JumpBy(2000)'],
      'NOT escape.jump_active_r',
    ];
    const members = [
      'act_position_r',
      'active_pos_pcs_dyn_cs_r',
      'active_pos_mcs_dyn_cs_r',
      'acs_position_r',
    ];
    const of = (axis) => members.map((member) => `down.coord_r[${axis}].${member}`);
    const inSystem = [0, 1, 2].map((axis) => `gpCh[0]^.cnc_objects.mc_cs_0_pos_${axis}_r`);
    expect(await seen(job, steps, [...of(0), ...of(1), ...of(2), ...inSystem])).toEqual(
      [0, 0, 0.3, 0.3, 0.5, 0.3, 0.3, 0.3, -3, -3, -5, -5, 0.3, 0.3, -3].map(units),
    );
  });

  test('shows the electrode in three coordinate systems, and the axes under the kinematics', async () => {
    const systems = ['A', 'B', 'C'].map((name) => `#CS ON [${name}] [1, 2, 3, 0, 0, 0]`).join('\n');
    const job = `#KIN ID[503]\nV.G.KIN[503].PARAM[4] = 20000\n#TRAFO ON\nG00 X0 A4 B5 C180\n${systems}\nM00\nM30`;
    const objects = [0, 1, 2].flatMap((cs) =>
      [0, 1, 2, 3, 4, 5].map((axis) => `gpCh[0]^.cnc_objects.mc_cs_${cs}_pos_${axis}_r`),
    );
    const names = ['A', 'B', 'C'].map(
      (name, cs) => `gpCh[0]^.cnc_objects.mc_cs_${cs}_name_r = '${name}'`,
    );
    expect(await seen(job, [STOPPED], objects)).toEqual(
      [1, 2, 3].flatMap((k) => [-k, -2 * k, -3 * k, 4, 5, 180].map(units)),
    );
    expect(await seen(job, [STOPPED], [...names, 'down.coord_r[0].acs_position_r'])).toEqual([
      1,
      1,
      1,
      units(2),
    ]);
  });

  test('shows the feed, the line and the distance since #DISTANCE PROG START CLEAR', async () => {
    const job = 'G00 X3\n#DISTANCE PROG START CLEAR\nG01 X10 F600\nM30';
    const members = ['active_feed_r', 'command_feed_r', 'line_r', 'standstill_r', 'program_end_r'];
    const distance = 'down.dist_prog_start - down.coord_r[0].act_position_r';
    const values = await seen(
      job,
      [pastX(5)],
      [...members.map((name) => `down.${name}`), distance],
    );
    expect(values.map(Math.round)).toEqual([10_000, 10_000, 3, 0, 0, units(-3)]);
  });

  const ESCAPE_FLAGS = [
    'escape_enabled_r',
    'escape_trigger_is_suspended_r',
    'approach_active_r',
    'program_end_r',
    'escape_strategy_r',
    'escape_strategy_wait_change_r',
    'escape_path_length_r',
  ].map((name) => `escape.${name}`);
  const ORBIT_FLAGS = [
    'orbit_active_r',
    'orbit_radius_zero_r',
    'orbit_wait_extend_ncbl_r',
    'inside_rt_loop_r',
  ].map((name) => `orbit.${name}`);
  const job = orbitJob({
    strategy: 'ALPHA ANGLE=90',
    moves: 'G01 Y1 Z-5 F600\nM00',
    orbit: { ...SQUARE, scale: 0.5, equid: 1 },
  });
  const retract = (mm) => [[STOPPED, 'Speed(2, -20000)'], `escape.dist_prog_start > ${units(mm)}`];

  test.each([
    ['at the start', ['TRUE'], [0, 0, 0, 1, 0, 0, 0], [0, 0, 0, 0]],
    ['on the path', ['down.dist_prog_start > 100'], [1, 0, 1, 1, 2, 0, 0], [0, 0, 0, 0]],
    [
      "in the orbit's approach",
      ['orbit.dist_prog_start > 100'],
      [1, 1, 0, 1, 2, 0, 0],
      [0, 1, 1, 0],
    ],
    ['while orbiting', [STOPPED], [1, 0, 0, 1, 2, 0, units(4)], [1, 0, 0, 1]],
    ['in an escape', retract(2), [1, 0, 0, 0, 2, 0, units(4)], [1, 1, 0, 1]],
    ['in an escape onto the path', retract(4.5), [1, 0, 1, 0, 2, 0, units(4)], [1, 1, 0, 1]],
  ])('shows the couplings %s', async (_, steps, escape, orbit) => {
    expect((await seen(job, steps, [...ESCAPE_FLAGS, ...ORBIT_FLAGS])).map(Math.round)).toEqual([
      ...escape,
      ...orbit,
    ]);
  });
});

describe('the velocity', () => {
  const FEED = 'down.active_feed_r';
  const UNIT = [
    'toDown.ext_command_speed.state_r',
    'toDown.ext_command_speed_valid.state_r',
    'toDown.ext_command_speed_valid.request_r',
  ];

  test.each([
    ['Speed(0, 2500)', [2500, 2500, 1, 0]],
    ['Speed(0, 2500); toDown.ext_command_speed.enable_w := FALSE', [10_000, 0, 0, 0]],
    ['Speed(0, 2500); toDown.ext_command_speed_valid.enable_w := FALSE', [10_000, 0, 0, 0]],
    ['Speed(0, 2500); toDown.ext_command_speed_valid.command_w := FALSE', [10_000, 0, 0, 0]],
    ['Speed(0, 2147483647)', [200_000, 2 ** 31 - 1, 1, 0]],
  ])('after %s', async (command, expected) => {
    expect(await seen(LINE, [['TRUE', command], pastX(5)], [FEED, ...UNIT])).toEqual(expected);
  });

  test('the least DINT reverses at the limit, and no further than the start', async () => {
    const steps = [
      [pastX(9), 'Speed(0, -2147483648)'],
      ['down.active_feed_r < -199000', ''],
      'down.standstill_r',
    ];
    expect(await seen(LINE, steps, ['down.dist_prog_start'])).toEqual([0]);
  });

  test('is waited for, and counts nm/s, when the program says so', async () => {
    const job = `#CHANNEL SET [EXT_FEEDRATE_RESOLUTION=nm/s EXT_FEEDRATE_WAIT=1]\n${LINE}`;
    const shown = ['down.wait_ext_command_speed_r', 'down.ext_speed_in_nm_r', FEED];
    expect(await seen(job, ['clock.Q'], shown, after(50))).toEqual([1, 1, 0]);
    expect(await seen(job, [['clock.Q', 'Speed(0, 3000000)'], pastX(1)], shown, after(50))).toEqual(
      [0, 1, 3000],
    );
  });

  test.each([
    [250, 2500, 250],
    [65_535, 20_000, 2000],
  ])('an override of %i gives %i µm/s', async (command, feed, state) => {
    const steps = [
      ['TRUE', `toDown.override.enable_w := TRUE; toDown.override.command_w := ${command}`],
      pastX(2),
    ];
    expect(
      await seen(LINE, steps, [FEED, 'toDown.override.state_r', 'toDown.override.request_r']),
    ).toEqual([feed, state, 1000]);
  });

  test.each([
    ['feedhold', (100 * (100 / 500 + 500 / 500_000)) / 2],
    ['e_feedhold', 100 ** 2 / (2 * 5000)],
  ])('%s brakes in %d mm, and lets go again', async (unit, mm) => {
    const steps = [
      [pastX(40), `from := down.dist_prog_start; Give(toDown.${unit})`],
      ['down.standstill_r', `from := down.dist_prog_start - from; Give(toDown.${unit}, FALSE)`],
      pastX(99),
    ];
    const [braked] = await seen('G131=10 G133=10\nG01 X100 F6000\nM30', steps, ['from'], {
      variables: 'from : LREAL;',
    });
    expect(braked / 1e4).toBeCloseTo(mm, 0);
  });
});

describe('stops and functions', () => {
  const X = 'down.coord_r[0].act_position_r';

  test('M00 waits for continue_motion, and one pulse ends one stop', async () => {
    const steps = [
      [STOPPED, 'Give(toDown.continue_motion)'],
      [`${pastX(2)} AND ${STOPPED}`, 'Give(toDown.continue_motion, FALSE)'],
      'clock.Q',
    ];
    expect(await seen('G00 X1\nM00\nX2\nM00\nX3\nM30', steps, [X, STOPPED], after(500))).toEqual([
      units(2),
      1,
    ]);
  });

  test.each([
    ['', 2],
    ['Give(toDown.m01_stop_enable)', 1],
  ])('M01 after "%s" stops at X%i', async (command, x) => {
    expect(await seen('G00 X1\nM01\nX2\nM00\nM30', [['TRUE', command], STOPPED], [X])).toEqual([
      units(x),
    ]);
  });

  test.each([
    ['M55', 1, 55],
    ['S1200', 3, 1200],
    ['T4', 4, 4],
  ])('%s holds the channel until done_w', async (word, kind, value) => {
    const unit = 'gpCh[0]^.techno_unit_std_sync[0]';
    const job = `G00 X1\n${word}\nX2\nM00\nM30`;
    const taken = [`${unit}.please_rw`, `${unit}.please_rw := FALSE`];
    const shown = [`${unit}.fkt_ctrl_r`, `${unit}.nr_r`, `${unit}.line_r`, `${unit}.done_w`, X];
    expect(await seen(job, [taken, 'clock.Q'], shown, after(300))).toEqual([
      kind,
      value,
      2,
      0,
      units(1),
    ]);
    expect(await seen(job, [taken, ['TRUE', `${unit}.done_w := TRUE`], STOPPED], shown)).toEqual([
      kind,
      value,
      2,
      0,
      units(2),
    ]);
  });

  test('a word that nothing takes gets a warning', async () => {
    const rig = (await rigOf('M55\nM30')).run(1100);
    expect(rig.diagnostics).toMatchObject([
      { code: 'function-unanswered', severity: 'warning', line: 1 },
    ]);
  });

  test('program_block_ignore skips the blocks that begin with a slash', async () => {
    const steps = [['TRUE', 'Give(gpCh[0]^.decoder_mc_control.program_block_ignore)'], STOPPED];
    expect(await seen('G00 X1\n/X2\nM00\nM30', steps, [X])).toEqual([units(1)]);
  });

  test.each(['toDown', 'toOrbit', 'toEscape'])(
    '%s.reset brakes every channel and ends the job',
    async (channel) => {
      const steps = [['down.coord_r[1].act_position_r > 5000', `Give(${channel}.reset)`]];
      const rig = (
        await rigOf(orbitJob({ moves: 'G01 Y1 F60', orbit: { feed: 3000 } }), { steps })
      ).finish();
      expect([rig.codes, rig.controller.state]).toEqual([['job-reset'], 'running']);
      expect(Math.hypot(rig.axes[0], rig.axes[1])).toBeCloseTo(0.5, 2);
      expect(rig.control.filter(({ reset }) => reset.state_r)).toHaveLength(1);
    },
  );

  test('a real-time loop ends when a V.E. variable says so', async () => {
    const cycle = '#RT CYCLE [ID=1 SCOPE=GLOBAL]\nV.RTG.LOOP.ENABLED = V.E.more\n#RT CYCLE END';
    const job = `${cycle}\n#RT WHILE\nG01 X1 F600\nX0\n#RT ENDWHILE\nV.E.result = 7\nM00\nM30`;
    const steps = [['down.dist_prog_start > 45000', 'more := FALSE'], STOPPED];
    const globals = 'more : BOOL := TRUE; result : INT;';
    expect(
      await seen(job, steps, ['down.dist_prog_start', 'down.inside_rt_loop_r', 'result'], {
        globals,
      }),
    ).toEqual([units(6), 0, 7]);
  });
});
