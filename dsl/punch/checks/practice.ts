// Advice on how to punch. A job that goes against it still runs.
import { type Location, warning } from '../../source/diagnostic.js';
import { stepsOf } from '../steps.js';
import type { Subject } from './check.js';

const THICKEST_AT_FULL_RATE = 4.5;

export function checkPractice({ steps, press, report }: Subject): void {
  const advise = (where: Location, message: string, hint: string) =>
    report.add(warning('punch-practice', where, message, hint), message);

  for (const [index, step] of steps.entries()) {
    if (step.kind !== 'patternEnd') continue;
    if (step.demands.leavesScrap && steps[index + 1]?.kind !== 'stop') {
      const hint = 'Put M00 or M01 after it, so that the scrap can be taken out.';
      advise(step.where, 'G67 leaves loose scrap on the table.', hint);
    }
    if (step.demands.sideways) {
      const hint = 'Turn the tool, so that P is its longer side.';
      advise(step.where, "G66 steps along the tool's shorter side.", hint);
    }
  }

  const hurried = stepsOf(steps, 'hit').find(({ delayed }) => !delayed);
  if (hurried && (press.thickness ?? 0) > THICKEST_AT_FULL_RATE) {
    const message = `A sheet of more than ${THICKEST_AT_FULL_RATE} mm needs the low hit rate.`;
    advise(hurried.where, message, 'Put M08 before this block.');
  }
}
