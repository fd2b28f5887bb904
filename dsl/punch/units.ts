import type { PunchBlock } from './parse.js';
import type { Point } from './plane.js';
import type { PressSettings } from './press.js';

export type Units = 'mm' | 'inch';

export const MM_PER_UNIT = { mm: 1, inch: 25.4 } as const;
/** The decimal places of the control's least increment. */
export const PLACES = { mm: 2, inch: 3 } as const;
/** Lengths that differ by less than this, in mm, differ only by rounding. */
export const ROUNDING = 1e-6;

/** A length in the job's own units, for a message. */
export function lengthText(mm: number, units: Units): string {
  return String(Number((mm / MM_PER_UNIT[units]).toFixed(PLACES[units] + 1)));
}

export function pointText({ x, y }: Point, units: Units): string {
  return `X${lengthText(x, units)} Y${lengthText(y, units)}`;
}

/** A press is built for one unit. Unless it is set, a G92 that gives the home in inches shows it. */
export function unitsOf(blocks: readonly PunchBlock[], { units, home }: PressSettings): Units {
  if (units) return units;
  const g92 = blocks.find(({ words }) =>
    words.some(({ letter, value }) => letter === 'G' && value === 92),
  );
  const isHome = (axis: string, mm: number) =>
    g92?.words.some(
      ({ letter, value }) => letter === axis && Math.abs(value * MM_PER_UNIT.inch - mm) < 0.1,
    );
  return isHome('X', home[0]) && isHome('Y', home[1]) ? 'inch' : 'mm';
}
