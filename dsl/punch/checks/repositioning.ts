// Repositioning needs the sheet under the work holders, room to travel, and an edge to grip again.
import { error, warning } from '../../source/diagnostic.js';
import { stepsOf } from '../steps.js';
import { lengthText, pointText, ROUNDING } from '../units.js';
import type { Subject } from './check.js';

/** Below the first, in mm, the table must be moved. Below the second the clamps may meet the turret. */
const LEAST_Y = 50;
const CLEAR_Y = 100;

export function checkRepositioning({ steps, press, units, report }: Subject): void {
  const text = (mm: number) => `${lengthText(mm, units)} ${units}`;
  for (const { at, distance, clampShift, where } of stepsOf(steps, 'reposition')) {
    const complain = (message: string, hint = 'Move the table with G70 first.', as = error) =>
      report.add(as('punch-reposition', where, message, hint));
    const here = `The table is at ${pointText(at, units)}`;
    if (at.x - clampShift < distance - ROUNDING) {
      complain(`${here}, from where the carriage cannot go back ${text(distance)}.`);
    } else if (at.y < LEAST_Y - ROUNDING) {
      complain(`${here}: below Y ${text(LEAST_Y)} the clamps would pass through the turret.`);
    } else if (at.y < CLEAR_Y - ROUNDING) {
      const message = `${here}: below Y ${text(CLEAR_Y)} the clamps may meet the turret.`;
      complain(message, undefined, warning);
    }
    if (!press.sheet) continue;
    const [length, width] = press.sheet;
    if (at.x < 0 || at.x > length || at.y > width) {
      complain(`${here}, where the sheet is not under the work holders.`);
    }
    const grips = (press.clamps ?? []).map((clamp) => clamp + clampShift + distance);
    const lost = grips.find((x) => x < 0 || x > length);
    if (lost === undefined) continue;
    const message = `A clamp would close at X${lengthText(lost, units)}, off the sheet.`;
    complain(message, 'Reposition by less, or move the clamps.');
  }
}
