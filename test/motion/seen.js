// What an ST program sees of a running job.
import { rigOf, units } from './rig.js';

export const STOPPED = 'down.program_stop_r';
export const pastX = (mm) => `down.coord_r[0].act_position_r >= ${units(mm)}`;

/** Runs a job, and returns what ST expressions were at the last of `steps`. */
export async function seen(job, steps, expressions, more = {}) {
  const copies = expressions.map((text, index) => `seen[${index}] := TO_LREAL(${text})`);
  const [condition, action = ''] = [steps.at(-1)].flat();
  const rig = await rigOf(job, {
    ...more,
    variables: `seen : ARRAY[0..20] OF LREAL; ${more.variables ?? ''}`,
    steps: [...steps.slice(0, -1), [condition, `${copies.join('; ')}; ${action}`]],
  });
  rig.until(() => rig.read('main.stage') === steps.length);
  return expressions.map((_, index) => rig.read(`main.seen[${index}]`));
}
