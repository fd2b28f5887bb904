// SURF: the spindle's sixteen ranges, and the surface speed.
import type { Statement } from './parse.js';
import { POSITIVE, readValues, refuse, whole } from './values.js';

/** The rev/min of ranges 1 to 16, in low gear and in high gear. */
const LOW = [31, 40, 54, 69, 87, 109, 150, 187, 253, 324, 436, 561, 690, 891, 1230, 1549];
const HIGH = [61, 78, 106, 136, 171, 216, 297, 371, 501, 642, 864, 1111, 1366, 1766, 2437, 3070];

export interface Speed {
  readonly rpm: number;
  readonly mostMetresPerMinute: number;
  /** What a split move may use, fastest first. With no splitting it is `rpm` alone. */
  readonly choices: readonly number[];
}

export function metresPerMinute(radius: number, rpm: number): number {
  return (2 * Math.PI * Math.abs(radius) * rpm) / 1000;
}

export function readSpeed(statement: Statement): Speed {
  const { surfaceSpeed, splitting, range, speed } = readValues(statement, {
    surfaceSpeed: POSITIVE,
    splitting: whole(1, 2),
    range: whole(1, LOW.length),
    speed: whole(1, 99_999),
  });
  const holds = (index: number) => speed >= (LOW[index] ?? 0) && speed <= (HIGH[index] ?? 0);
  if (!holds(range - 1)) {
    const fitting = LOW.flatMap((_, index) => (holds(index) ? [index + 1] : []));
    refuse(
      'turn-speed-range',
      statement.values[3]?.span ?? statement.span,
      `Range ${range} runs from ${LOW[range - 1]} to ${HIGH[range - 1]} rev/min, not at ${speed}.`,
      fitting.length > 0 ? `Use range ${fitting.join(' or ')}.` : 'No range has that speed.',
    );
  }
  const gear = speed === LOW[range - 1] ? LOW : HIGH;
  const slower = splitting === 1 ? gear.filter((rpm) => rpm < speed).reverse() : [];
  return { rpm: speed, mostMetresPerMinute: surfaceSpeed, choices: [speed, ...slower] };
}
