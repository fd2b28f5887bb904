// The tools and the sheet are described, and the job agrees with what is said of them.
import { error, warning } from '../../source/diagnostic.js';
import { overlapsBox } from '../outline.js';
import type { Pair } from '../press.js';
import { stepsOf } from '../steps.js';
import { lengthText, pointText } from '../units.js';
import { type Subject, unchecked } from './check.js';

/** A thousandth of an inch, in mm. */
const SIZE_TOLERANCE = 0.0254;

export function checkTools(subject: Subject): void {
  const { steps, press, units, report } = subject;
  const unknown = stepsOf(steps, 'hit').filter(({ tool }) => !press.tools[tool]);
  if (unknown[0]) {
    const names = [...new Set(unknown.map(({ tool }) => `T${tool}`))].join(', ');
    const check = [`The size of ${names}`, 'there is no tool data'] as const;
    const hint = `Add a line such as *01 T${unknown[0].tool} R1 P10. for each tool. The force and the dead zone depend on it.`;
    unchecked(subject, unknown[0].where, check, hint);
  }

  const text = (size: Pair) => size.map((side) => lengthText(side, units)).join(' × ');
  for (const { tool, demands, where } of stepsOf(steps, 'pattern')) {
    const [real, assumed] = [press.tools[tool]?.size, demands.toolSize];
    if (!real || !assumed) continue;
    const errors = [Math.min, Math.max].map((side) => Math.abs(side(...real) - side(...assumed)));
    if (Math.max(...errors) <= SIZE_TOLERANCE) continue;
    const message = `The pattern is for a tool of ${text(assumed)}, and T${tool} is ${text(real)}.`;
    report.add(warning('punch-set-up', where, message, 'The cut will not have its size.'));
  }
}

export function checkSheet(subject: Subject): void {
  const { press, units, report } = subject;
  const hits = stepsOf(subject.steps, 'hit');
  if (!hits[0]) return;
  if (!press.sheet) {
    const hint = 'Add a line such as *02 X600. Y450., or sheet under [punch] in sinker.toml.';
    unchecked(subject, hits[0].where, ["The sheet's edge", 'the sheet has no size'], hint);
    return;
  }
  const [length, width] = press.sheet;
  for (const clamp of press.clamps?.filter((x) => x < 0 || x > length) ?? []) {
    const message = `The clamp at X${lengthText(clamp, units)} is off the sheet.`;
    report.add(error('punch-set-up', hits[0].where, message, 'Mend *02 or *03.'));
  }
  for (const { at, tool: station, index, where } of hits) {
    const tool = press.tools[station];
    if (at.x >= 0 && at.x <= length && at.y >= 0 && at.y <= width) continue;
    if (tool && overlapsBox(tool, at, tool.angle + index, [0, length], [0, width])) continue;
    const message = `The hit at ${pointText(at, units)} is off the sheet.`;
    report.add(warning('punch-set-up', where, message));
  }
}
