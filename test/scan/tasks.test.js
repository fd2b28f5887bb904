import { describe, expect, test } from 'vitest';
import { compiled, controllerOf, program, stepUpTo } from './harness.js';

/** Each program adds its letter to `order`. */
const PROGRAMS = `VAR_GLOBAL order : STRING; END_VAR\n${['a', 'b', 'c']
  .map((name) => `PROGRAM ${name} order := CONCAT(order, '${name}'); END_PROGRAM`)
  .join('\n')}`;

const CONFIGURATION = `
CONFIGURATION cell
  RESOURCE cpu ON PLC
    TASK slow (INTERVAL := T#2ms, PRIORITY := 5);
    TASK fast (INTERVAL := T#1ms, PRIORITY := 1);
    PROGRAM first WITH slow : a;
    PROGRAM second WITH fast : b;
  END_RESOURCE
END_CONFIGURATION`;

async function orderAfter(cycles, text, toml) {
  const controller = await controllerOf(text, toml);
  stepUpTo(controller, cycles);
  return controller.image.read('order');
}

describe('tasks', () => {
  test('by default, each PROGRAM that nothing calls runs in every cycle', async () => {
    expect(await orderAfter(2, `${PROGRAMS}\nPROGRAM d a(); END_PROGRAM`)).toBe('bcabca');
  });

  test('run by priority, then as declared, each at its period', async () => {
    const toml = `
      [[task]]
      period = "2ms"
      priority = 1
      programs = ["A"]
      [[task]]
      period = "3ms"
      priority = 1
      programs = ["b"]
      [[task]]
      programs = ["c"]`;
    expect(await orderAfter(7, PROGRAMS, toml)).toBe(
      ['cab', 'c', 'ca', 'cb', 'ca', 'c', 'cab'].join(''),
    );
  });

  test('come from a CONFIGURATION', async () => {
    expect(await orderAfter(3, PROGRAMS + CONFIGURATION)).toBe('babba');
  });

  test('a period below 1 ms shortens the cycle, and timers follow the clock', async () => {
    const text = program(
      'timer : TON; n : INT;',
      'timer(IN := TRUE, PT := T#2ms); IF NOT timer.Q THEN n := n + 1; END_IF',
    );
    const controller = await controllerOf(text, '[[task]]\nperiod = "250us"\nprograms = ["main"]');
    stepUpTo(controller, 20);
    expect([controller.seconds, controller.image.read('main.n')]).toEqual([0.005, 8]);
  });

  test('mistakes are found before the start, at their line', async () => {
    const toml =
      'cycle = "2ms"\n[[task]]\nperiod = "3ms"\nprograms = ["mian"]\n[safe]\n"main.x" = 1';
    const { build, diagnostics } = await compiled(program('n : INT;', 'n := 1;'), toml);
    expect(build).toBeUndefined();
    expect(diagnostics).toMatchObject([
      { code: 'task-period', line: 3 },
      { code: 'task-program', line: 4, hint: "Did you mean 'main'?" },
      { code: 'bad-variable', line: 6 },
    ]);
  });

  test('each has a watchdog of its own, for each scan anew', async () => {
    const text = program(
      'i, passes : DINT; x : LREAL;',
      'FOR i := 1 TO passes DO x := SIN(x + 1); END_FOR',
    );
    const controller = await controllerOf(
      text,
      '[[task]]\nwatchdog = "100us"\nprograms = ["main"]',
    );
    controller.image.write('main.passes', 30_000);
    stepUpTo(controller, 20);
    expect(controller.state).toBe('running');
    controller.image.write('main.passes', 300_000);
    controller.step();
    expect(controller.takeDiagnostics()).toMatchObject([{ code: 'watchdog', line: 3 }]);
  });
});
