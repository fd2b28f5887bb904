// Work offsets (G54 to G59), tool lengths (G43, G49) and their tables (G10).
import { AXIS_NAMES } from '../../blocks/blocks.js';
import { WORK_OFFSET_COUNT } from '../geometry/coordinates.js';
import { at, poseOf, ZERO } from '../geometry/frames.js';
import type { Job } from '../job.js';
import type { Modes } from '../modes.js';
import { Problem, unsupported, type Range } from '../problem.js';
import { whole, within } from '../values/evaluate.js';
import type { Words } from './words.js';

/** A kilometre. Beyond it, a number is a mistake whatever the machine. */
const LONGEST_MM = 1e6;
const GREATEST_DEGREES = 1e9;
const LAST_TOOL = 9999;

export function isRotary(axis: number): boolean {
  return axis >= 3;
}

/** What one programmed unit of an axis is in mm or degrees. */
export function unitOf(modes: Modes, axis: number): number {
  return isRotary(axis) ? 1 : modes.unit;
}

export function checkedLength(lengthMm: number, range?: Range): number {
  return within(lengthMm, -LONGEST_MM, LONGEST_MM, 'A length in mm', range);
}

export function checkedPosition(axis: number, value: number, range?: Range): number {
  if (!isRotary(axis)) return checkedLength(value, range);
  return within(value, -GREATEST_DEGREES, GREATEST_DEGREES, 'An angle', range);
}

function toolNumber(value: number, range: Range): number {
  return within(whole(value, 'A tool number', range), 0, LAST_TOOL, 'A tool number', range);
}

export function selectWorkOffset(job: Job, number: number): void {
  job.coordinates.workOffset = number;
  job.updateFrame();
}

export function setWorkOffset(job: Job, number: number, axis: number, value: number, range: Range) {
  const what = 'The number of a work offset';
  within(whole(number, what, range), 1, WORK_OFFSET_COUNT, what, range);
  const { workOffsets } = job.coordinates;
  const old = workOffsets.get(number) ?? ZERO;
  const offset = checkedPosition(axis, value * unitOf(job.modes, axis), range);
  workOffsets.set(
    number,
    poseOf((index) => (index === axis ? offset : at(old, index))),
  );
  job.updateFrame();
}

/** It takes effect at the next G43. */
export function setToolLength(job: Job, tool: number, length: number, range: Range): void {
  const lengthMm = checkedLength(length * job.modes.unit, range);
  job.coordinates.toolLengths.set(toolNumber(tool, range), lengthMm);
}

export function applyToolLength(job: Job, words: Words): void {
  const { coordinates, modes } = job;
  const given = words.take('H');
  const tool = given ? toolNumber(given.value, given) : modes.tool;
  coordinates.toolLength = coordinates.toolLengths.get(tool) ?? 0;
  job.updateFrame();
}

export function cancelToolLength(job: Job): void {
  job.coordinates.toolLength = 0;
  job.updateFrame();
}

/** `G10 L2 P1 X…` sets G54, and `G10 L1 P3 Z…` the length of tool 3. */
export function setTables(job: Job, words: Words): boolean {
  const table = words.take('L');
  const number = words.take('P');
  if (!table || !number) {
    const hint = 'For example: G10 L2 P1 X10 Y20';
    throw new Problem('nc-words', 'G10 needs L and P.', undefined, hint);
  }
  if (job.modes.relative) throw unsupported('G10 under G91', undefined, 'Add G90.');
  if (table.value === 1) {
    const length = words.take('Z');
    if (!length) throw new Problem('nc-words', 'G10 L1 needs the length as Z.');
    setToolLength(job, number.value, length.value, length);
  } else if (table.value === 2) {
    for (const [axis, letter] of AXIS_NAMES.entries()) {
      const given = words.take(letter);
      if (given) setWorkOffset(job, number.value, axis, given.value, given);
    }
  } else {
    throw unsupported(`G10 L${table.value}`, table, 'L1 sets a tool length, L2 a work offset.');
  }
  return false;
}
