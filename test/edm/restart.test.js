// What the library's blocks leave to the next job, when one ends or is reset at a bad moment.
import { describe, expect, test } from 'vitest';
import { controllerOf, jobOf, program } from '../scan/harness.js';

const RESET = 'gpCh[0]^.bahn_mc_control.reset';

async function machineWith(variables, body, toml = '') {
  const controller = await controllerOf(program(variables, body), toml);
  const read = (name) => controller.image.read(name);
  const write = (name, value) => controller.image.write(name, value);

  /** Steps until `isReached`, and tells whether that came within a minute and with no fault. */
  function until(isReached) {
    const end = controller.seconds + 60;
    while (!isReached() && !controller.ended && controller.seconds < end) controller.step();
    return controller.state === 'running' && Boolean(isReached());
  }
  function wait(seconds) {
    const end = controller.seconds + seconds;
    until(() => controller.seconds >= end);
  }
  const start = (job) => controller.startJob(jobOf(job));
  const finish = () => until(() => !controller.jobRunning);
  function run(job) {
    start(job);
    return finish();
  }
  function reset() {
    write(`${RESET}.enable_w`, true);
    write(`${RESET}.command_w`, true);
    expect(finish()).toBe(true);
    write(`${RESET}.command_w`, false);
    wait(0.01);
  }
  return { axes: controller.setpoints, read, write, until, wait, start, finish, run, reset };
}

describe('EdmProcess', () => {
  const processOn = (toml) => machineWith('process : EdmProcess;', 'process();', toml);

  test('leaves the surface for a later job too', async () => {
    const { axes, read, run, wait } = await processOn('[workpiece]\ntop = -1');
    expect(run('G00 Z-1\nM30')).toBe(true);
    wait(0.01);
    expect(read('gap.contact')).toBe(true);
    expect(run('G01 Z0 F60\nM30')).toBe(true);
    expect(axes[2]).toBe(0);
  });

  test.each(['NoSparks', 'Hold'])('erodes after a job that was reset with %s', async (member) => {
    const { read, write, start, wait, reset, run } = await processOn('[workpiece]\ntop = -0.5');
    start('G04 10\nM30');
    wait(0.1);
    write(`edmOverride.${member}`, true);
    reset();
    expect(run('G01 Z-0.62 F600\nM30')).toBe(true);
    expect(read('gapModel.depthMm')).toBeGreaterThan(0.12);
  });

  test('lets go of the orbit when a hold ends with the sparks off', async () => {
    const { read, write, start, wait } = await processOn('[workpiece]\ntop = -1');
    start('G04 10\nM30');
    for (const [name, value] of [
      ['main.process.Hold', true],
      ['edmOverride.NoSparks', true],
      ['main.process.Hold', false],
    ]) {
      write(name, value);
      wait(0.01);
    }
    expect(read('gpCh[1]^.bahn_mc_control.feedhold.state_r')).toBe(false);
  });
});

test('EdmGeneratorChange drops moves again after a job that ended during its request', async () => {
  const { axes, read, write, start, wait, until, finish } = await machineWith(
    'change : EdmGeneratorChange := (Lift := 0.0); process : EdmProcess; abort : BOOL;',
    `change();
     process(Hold := change.Busy);
     ${RESET}.enable_w := TRUE;
     ${RESET}.command_w := abort AND gpCh[0]^.bahn_mc_control.delete_distance_to_go.command_w;`,
  );
  for (const abort of [true, false]) {
    write('main.abort', abort);
    write('main.change.Execute', false);
    wait(0.01);
    start('G91 G01 Z-5 F60\n#DEL DIST2GO\nG04 0.1\nM30');
    wait(0.5);
    write('main.change.Execute', true);
    until(() => read('main.change.Done') || read('main.change.Error'));
    expect([read('main.change.Error'), finish()]).toEqual([abort, true]);
  }
  // Each job has run for half a second, at 1 mm/s.
  expect(axes[2]).toBeCloseTo(-1, 1);
});

describe('PunchPress', () => {
  const press = () => machineWith('press : PunchPress;', 'press();');

  test('turns the turret again after a reset in the middle of a turn', async () => {
    const { read, start, wait, reset } = await press();
    start('T5\nM30');
    wait(0.5);
    reset();
    start('T5\nM70\nM30');
    wait(0.9);
    expect(read('main.press')).toMatchObject({ Turning: true, Hits: 0 });
  });

  test.each([
    ['lowers the holders', 0.1],
    ['closes the clamps', 0.7],
  ])('frees the sheet after a reset while it %s', async (_, seconds) => {
    const { read, start, wait, reset } = await press();
    start('M10\nM11\nM30');
    wait(seconds);
    expect(read('main.press')).toMatchObject({ HoldersDown: true, ClampsOpen: false });
    reset();
    // The clamps take 0.3 s to close, and until then only the holders have the sheet.
    expect(read('main.press.HoldersDown')).toBe(true);
    wait(0.3);
    expect(read('main.press')).toMatchObject({ HoldersDown: false, ClampsOpen: false });
  });

  test('keeps the holders down after a reset with the clamps open', async () => {
    const { read, start, wait, reset } = await press();
    start('M10\nG04 5\nM30');
    wait(1);
    reset();
    wait(1);
    expect(read('main.press')).toMatchObject({ HoldersDown: true, ClampsOpen: true });
  });
});
