// Nibbling needs a thin sheet and a short pitch. Any contour's pitch must exceed the thickness.
import { error, type Location } from '../../source/diagnostic.js';
import { lengthText, ROUNDING } from '../units.js';
import { type Subject, unchecked } from './check.js';

const GREATEST_PITCH = 6;
const GREATEST_THICKNESS = 3.2;

interface Cut {
  readonly where: Location;
  readonly nibbles?: boolean;
  readonly pitch: number;
  /** The pitch is a pattern's Q, and not the way between two hits of the job's own. */
  readonly isPattern: boolean;
}

function cutsOf({ steps }: Subject): Cut[] {
  return steps.flatMap((step): Cut[] => {
    const { where } = step;
    if (step.kind === 'hit' && step.nibbled !== undefined) {
      return [{ where, nibbles: true, pitch: step.nibbled, isPattern: false }];
    }
    if (step.kind !== 'pattern' || step.demands.pitch === undefined) return [];
    return [{ where, nibbles: step.demands.nibbles, pitch: step.demands.pitch, isPattern: true }];
  });
}

export function checkNibbling(subject: Subject): void {
  const { press, units, report } = subject;
  const { thickness } = press;
  const text = (mm: number) => `${lengthText(mm, units)} ${units}`;
  const cuts = cutsOf(subject);
  if (thickness === undefined && cuts[0]) {
    const check = ['The thickness for nibbling', 'the sheet has none'] as const;
    unchecked(subject, cuts[0].where, check, 'Set thickness under [punch] in sinker.toml.');
  }
  for (const { where, nibbles, pitch, isPattern } of cuts) {
    const complain = (message: string, hint: string) =>
      report.add(error('punch-nibbling', where, message, hint));
    if (nibbles && pitch > GREATEST_PITCH + ROUNDING) {
      const message = `The nibbling pitch is ${text(pitch)}, and the most is ${text(GREATEST_PITCH)}.`;
      complain(message, 'Shorten it, or punch with G78 or G79.');
    }
    if (thickness === undefined) continue;
    if (nibbles && thickness > GREATEST_THICKNESS) {
      const message = `The sheet is ${text(thickness)} thick, and the most for nibbling is ${text(GREATEST_THICKNESS)}.`;
      complain(message, 'Punch with G78 or G79.');
    } else if (isPattern && pitch < thickness + (nibbles ? ROUNDING : -ROUNDING)) {
      const message = `The pitch, ${text(pitch)}, must be more than the sheet's thickness, ${text(thickness)}.`;
      complain(message, 'Make Q larger.');
    }
  }
}
