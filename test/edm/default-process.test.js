// The logic that runs a job which comes with no ST.
import { describe, expect, test } from 'vitest';
import { Controller } from '../../runtime/scan/controller.js';
import { buildOf, jobOf, program } from '../scan/harness.js';

const MAIN = program('process : EdmProcess;', 'process();');

/** Removal ten times as fast as the default, and debris that settles to match. */
const QUICK_GAP = '[gap]\nremoval = 0.02\nsettle_time = "100ms"\nsettle_time_per_mm = "100ms"\n';
const WORKPIECE = `[workpiece]\n[electrode]\nwear = 0\n${QUICK_GAP}`;

const builds = new Map();

/** Runs a job to its end, or for two minutes. `each` sees every cycle. */
async function run(job, toml = '', { set = {}, each } = {}) {
  if (!builds.has(toml)) builds.set(toml, await buildOf(MAIN, toml));
  const controller = new Controller(builds.get(toml).executable);
  for (const [name, value] of Object.entries(set)) controller.image.write(name, value);
  controller.startJob(jobOf(job));
  while (!controller.ended && controller.jobsDone === 0 && controller.seconds < 120) {
    controller.step();
    each?.(controller);
  }
  return {
    done: controller.jobsDone === 1,
    seconds: controller.seconds,
    codes: controller.takeDiagnostics().map(({ code }) => code),
    read: (name) => controller.image.read(name),
  };
}

function expectCavity({ done, codes, read }, volumeAtGap) {
  expect({ done, codes }).toEqual({ done: true, codes: [] });
  const volume = volumeAtGap(read('gapModel.meanGapMm'));
  expect(Math.abs(read('gapModel.removedMm3') / volume - 1)).toBeLessThan(0.05);
}

const SINK = 'G00 Z1\nG01 Z-0.3 F600\nG00 Z5\nM30\n';
const sunk = (g) => Math.PI * (5 + g) ** 2 * (0.3 + g);

describe('in a dry run it', () => {
  test('leaves each move its F, and answers M, S and T', async () => {
    const { done, seconds } = await run('M03 S500 T2\nG01 X2 F60\nM08\nX3 F30\nM05\nM30\n');
    expect(done).toBe(true);
    expect(seconds).toBeCloseTo(4, 1);
  });

  test.each(['um/s', 'nm/s'])('gives its F to a channel that waits for %s', async (unit) => {
    const wait = `#CHANNEL SET [EXT_FEEDRATE_RESOLUTION=${unit} EXT_FEEDRATE_WAIT=1]`;
    const { done, seconds } = await run(`${wait}\nG01 X2 F60\nG00 Y1\nG01 X3 F30\nM30\n`);
    expect(done).toBe(true);
    expect(Math.abs(seconds - 4)).toBeLessThan(0.15);
  });

  test('continues after M00, unless it is told not to', async () => {
    const job = 'G00 X1\nM00\nM00\nG00 X2\nM30\n';
    expect((await run(job)).done).toBe(true);
    const set = { 'main.process.ContinueStops': false };
    expect(await run(job, '', { set })).toMatchObject({ done: false, seconds: 120 });
  });
});

test('with RealGap it feeds by the readings that it is given, not by F', async () => {
  const set = { 'main.process.RealGap': true, 'gap.delayUs': 500, 'gap.openShare': 1 };
  const { done, seconds } = await run('G01 Z-3 F6000\nM30\n', '', { set });
  expect(done).toBe(true);
  expect(Math.abs(seconds - 3)).toBeLessThan(0.1);
});

describe('with a workpiece it', () => {
  test('sinks a job with no escape channel, and jumps back along its path', async () => {
    let highest = -Infinity;
    const each = ({ seconds, setpoints }) => {
      if (seconds > 5 && seconds < 8) highest = Math.max(highest, setpoints[2]);
    };
    const result = await run(SINK, WORKPIECE, { each });
    expectCavity(result, sunk);
    expect(highest).toBeGreaterThan(0.3);
    expect(result.read('main.process.Jumps')).toBeGreaterThan(result.seconds / 1.3 - 2);
    expect(Number(result.read('gapModel.shorts'))).toBe(0);
  });

  test('makes no jumps at an interval of 0', async () => {
    const result = await run(SINK, WORKPIECE, { set: { 'main.process.JumpInterval': 0 } });
    expectCavity(result, sunk);
    expect(result.read('main.process.Jumps')).toBe(0);
  });

  test('orbits, and jumps with the escape channel', async () => {
    const job = `V.P.OrbitRadius = 0.3
      G00 Z0.5
      L begin-erosion.nc
      L begin-orbit.nc
      G01 Z-0.5 F6
      Y0.3
      G04 1
      G00 Y0
      L end-erosion.nc
      G00 Z5
      M30\n`;
    let jumping = 0;
    const each = ({ image }) => {
      if (!image.read('gpCh[2]^.bahn_state.jump_active_r')) return;
      jumping++;
      expect(image.read('generator.enable')).toBe(false);
    };
    const result = await run(job, WORKPIECE, { each });
    expectCavity(result, (g) => Math.PI * (5.3 + g) ** 2 * (0.5 + g));
    expect(jumping).toBeGreaterThan(100);
  });

  test('cuts a slot sideways', async () => {
    const result = await run(SINK.replace('G00 Z5', 'X3 Y4\nG00 Z5'), WORKPIECE);
    expectCavity(result, (g) => sunk(g) + 5 * (10 + 2 * g) * (0.3 + g));
  });

  test.each([
    ['a cycle of 250 µs', `cycle = "250us"\n${WORKPIECE}`],
    ['a cycle of 20 ms', `cycle = "20ms"\n${WORKPIECE}`],
    ['a sluggish axis', `${WORKPIECE}[axes.Z]\nvelocity = 20\nacceleration = 100\njerk = 2000\n`],
    ['short pulses', `${WORKPIECE}[generator]\namps = 50\non_time = "5us"\noff_time = "5us"\n`],
    ['long pulses', `${WORKPIECE}[generator]\non_time = "1ms"\n`],
    ['a low voltage', `${WORKPIECE}[generator]\nopen_volts = 40\n`],
    ['far too much current', `${WORKPIECE}[generator]\namps = 200\n`],
  ])('holds the gap with %s', async (_, toml) => {
    expectCavity(await run(SINK, toml), sunk);
  });

  test('holds the gap when the job counts velocities in nm/s', async () => {
    const job = `#CHANNEL SET [EXT_FEEDRATE_RESOLUTION=nm/s]\n${SINK}`;
    expectCavity(await run(job, WORKPIECE), sunk);
  });

  test('leaves the surface on which it starts', async () => {
    expectCavity(await run(SINK.replace('G00 Z1', 'G01 Z1 F60'), WORKPIECE), sunk);
  });

  test.each(['', 'G00 Z0.005\n'])('stops a job that has no way back, after %j', async (start) => {
    const { codes } = await run(`${start}G01 Z-1 F6\nM30\n`, '[workpiece]\n');
    expect(codes).toEqual(['process-fault']);
  });

  test.each([
    ['G00 Z-1', 'crash'],
    ['G00 B5', 'tilted-electrode'],
  ])('cannot save %s', async (move, code) => {
    expect((await run(`G00 Z1\n${move}\nM30\n`, WORKPIECE)).codes).toEqual([code]);
  });
});
