import { describe, expect, test } from 'vitest';
import { controllerOf, jobOf, LIMITS, peaks, stepUpTo } from './harness.js';

/** `statement` runs on line 8, in the 200th scan, two calls deep. */
const faulting = (statement) => `
INTERFACE Pump METHOD Start END_METHOD END_INTERFACE
FUNCTION Deep : DINT VAR_INPUT n : DINT; END_VAR Deep := Deep(n + 1) + 1; END_FUNCTION
FUNCTION_BLOCK Trouble
VAR zero, x : DINT; cells : ARRAY[1..3] OF DINT; p : POINTER TO DINT; r : REFERENCE TO DINT;
    unset : Pump;
END_VAR
  ${statement}
END_FUNCTION_BLOCK
PROGRAM main
VAR n : DINT; trouble : Trouble; pump AT %Q* : BOOL; valve : INT; END_VAR
  n := n + 1;
  generator.enable := TRUE;
  pump := TRUE;
  valve := 100;
  IF n = 200 THEN trouble(); END_IF
END_PROGRAM`;

const TOML = 'watchdog = "5ms"\n[safe]\n"main.valve" = 7';

/** A quarter circle of radius 50 about X50 Y0, at 100 mm/s. */
const ARC = 'G17 G02 X50 Y50 I50 J0 F6000\nM30';

function expectSafeStop(controller, rows) {
  const outputs = ['generator.enable', 'main.pump', 'main.valve'];
  expect(outputs.map((name) => controller.image.read(name))).toEqual([false, false, 7]);
  const { velocity, acceleration } = peaks(rows);
  expect(velocity).toBeGreaterThan(90);
  expect(acceleration).toBeLessThanOrEqual(LIMITS.acceleration);
  // From 100 mm/s, braking takes at least 20 cycles at 5000 mm/s².
  expect(rows.length).toBeGreaterThan(215);
  expect(rows.length).toBeLessThan(300);
  expect(Math.max(...rows.map(([x, y]) => Math.abs(Math.hypot(x - 50, y) - 50)))).toBeLessThan(
    1e-6,
  );
}

describe('a safe stop while the axes move', () => {
  test.each([
    ['x := 1 / zero;', 'division-by-zero', 8],
    ['x := 1 MOD zero;', 'division-by-zero', 8],
    ['x := cells[zero];', 'index-out-of-range', 8],
    ['x := p^;', 'null-pointer', 8],
    ['x := r;', 'null-pointer', 8],
    ['unset.Start();', 'null-pointer', 8],
    ['x := Deep(0);', 'stack-overflow', 3],
    ['WHILE zero = 0 DO x := x + 1; END_WHILE', 'watchdog', 8],
  ])('%s', async (statement, code, line) => {
    const controller = await controllerOf(faulting(statement), TOML);
    controller.startJob(jobOf(ARC));
    const rows = stepUpTo(controller, 1000);
    expect([controller.state, controller.scans]).toEqual(['fault', 200]);
    const [fault, ...others] = controller.takeDiagnostics();
    expect([fault, others]).toMatchObject([{ code, file: 'main.st', line }, []]);
    if (line === 8) expect(fault.stack.map((frame) => frame.line)).toEqual([8, 16]);
    expectSafeStop(controller, rows);
  });

  test('stop()', async () => {
    const controller = await controllerOf(faulting('x := 1;'), TOML);
    controller.startJob(jobOf(ARC));
    const rows = stepUpTo(controller, 200);
    controller.stop();
    rows.push(...stepUpTo(controller, 1000));
    expect([controller.state, controller.image.read('main.n')]).toEqual(['stopped', 200]);
    expectSafeStop(controller, rows);
  });
});

describe('other faults', () => {
  test('a crash stops the ST and turns the generator off', async () => {
    const controller = await controllerOf(faulting('x := 1;'), `${TOML}\n[workpiece]\ntop = -1`);
    controller.startJob(jobOf('G01 Z-5 F600\nM30'));
    const rows = stepUpTo(controller, 1000);
    expect([controller.state, controller.image.read('generator.enable')]).toEqual(['fault', false]);
    expect(controller.takeDiagnostics()).toMatchObject([
      { code: 'crash', file: 'job.nc', line: 1 },
    ]);
    expect(rows.at(-1)[2]).toBeGreaterThan(-1.2);
  });

  test('a mistake in the job is a fault at its line', async () => {
    const controller = await controllerOf(faulting('x := 1;'), TOML);
    controller.startJob(jobOf('G01 X1 F600\nG01 X\nM30'));
    stepUpTo(controller, 1000);
    expect([controller.state, controller.image.read('main.valve')]).toEqual(['fault', 7]);
    expect(controller.takeDiagnostics()).toMatchObject([{ file: 'job.nc', line: 2 }]);
  });

  test('a stop that no ST can continue is a warning, once', async () => {
    const controller = await controllerOf(faulting('x := 1;'));
    controller.startJob(jobOf('G00 X1\nM00\nM30'));
    stepUpTo(controller, 1000);
    expect(controller.takeDiagnostics()).toMatchObject([
      { code: 'stop-unattended', severity: 'warning', line: 2 },
    ]);
    expect(controller.jobRunning).toBe(true);
  });

  test('a second job can follow the first', async () => {
    const controller = await controllerOf(faulting('x := 1;'));
    stepUpTo(controller, 5);
    for (const job of ['G00 X1\nM30', 'G00 Y2\nM30']) {
      controller.startJob(jobOf(job));
      stepUpTo(controller, 1000);
    }
    expect([controller.state, ...controller.setpoints]).toEqual(['running', 1, 2, 0, 0, 0, 0]);
  });
});
