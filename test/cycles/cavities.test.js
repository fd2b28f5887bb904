import { expect, test } from 'vitest';
import { heightAt } from '../gap/rig.js';
import { CYCLES } from './closed-forms.js';
import { run, runSteps } from './rig.js';

/** A rectangle leaves most in the way of a jump: its corners do not sweep what lies between two places. */
const MACHINE = `cycle = "4ms"
[workpiece]
top = -0.1
[electrode]
shape = "rectangle"
size = [1, 1.2]
wear = 0
`;

/** A cycle starts in a hole, so that its level moves cut too. Those of E46 are rapids. */
const startOf = (step) => (step.startsWith('E46') ? 0.1 : -0.2);

test.each(CYCLES)('$step sinks its closed form into a workpiece', async ({ step, shapes }) => {
  const startZ = startOf(step);
  let deepest = 0;
  const result = await runSteps(`E11 W5=${startZ} S=16\nE77 W3=0 SET=3\n${step}`, MACHINE, {
    seconds: 3000,
    each: ({ setpoints }) => (deepest = Math.min(deepest, setpoints[2])),
  });
  expect(result.diagnostics).toEqual([]);
  expect(result.done).toBe(true);

  const { gap } = result.controller.machine;
  const points = shapes.flatMap((shape) => shape.points);
  expect(points.filter(([x, y, z]) => heightAt(gap, x, y) >= startZ + z)).toEqual([]);
  const lowest = startZ + Math.min(0, ...points.map(([, , z]) => z));
  expect(Math.abs(deepest - lowest)).toBeLessThan(0.002);
});

test("an orbit in steps runs under process logic that does not serve the macros' link", async () => {
  const servo = `PROGRAM main
VAR feed : EdmFeed; END_VAR
    generator.enable := TRUE;
    feed(Feed := 0.005 * (gap.volts - 42.0));
END_PROGRAM`;
  const files = {
    'job.ecode': 'E20 W3=0.1 W4=0.1 W5=0.5',
    'main.st': servo,
    'sinker.toml': MACHINE,
  };
  const { done, diagnostics } = await run(files);
  expect({ done, diagnostics }).toEqual({ done: true, diagnostics: [] });
});
