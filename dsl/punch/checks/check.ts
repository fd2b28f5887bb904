import { type Location, warning } from '../../source/diagnostic.js';
import type { Pair, PressSettings } from '../press.js';
import type { Report } from '../report.js';
import type { Step } from '../steps.js';
import type { Units } from '../units.js';

/** A whole job, worked out, and the press that is to run it. */
export interface Subject {
  readonly steps: readonly Step[];
  readonly press: PressSettings;
  readonly units: Units;
  /** The soft limits of the axes X and Y. */
  readonly limits?: readonly Pair[];
  readonly report: Report;
}

/** `what` is the check's name, and `lack` what it needs. */
export function unchecked(
  { report }: Subject,
  where: Location,
  [what, lack]: readonly [string, string],
  hint: string,
): void {
  const message = `${what} is not checked: ${lack}.`;
  report.add(warning('punch-unchecked', where, message, hint), what);
}
