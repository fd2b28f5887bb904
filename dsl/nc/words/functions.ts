// S, T and M words.
import type { Job } from '../job.js';
import { Problem, unsupported } from '../problem.js';
import { endJob, endProgram } from '../program-end.js';
import { whole, within } from '../values/evaluate.js';
import { codeName, type Given, type Words } from './words.js';

const LAST_NUMBER = 65_535;
const GREATEST_SPEED = 1e6;

/** The M codes that the control does itself, after the block's move. */
const STOPS = new Map<number, (job: Job) => void>([
  [0, (job) => job.emit({ kind: 'stop', optional: false })],
  [1, (job) => job.emit({ kind: 'stop', optional: true })],
  [2, endJob],
  [30, endJob],
  [17, endProgram],
  [29, endProgram],
]);

/** Calls and returns on other controls. Handing them to the PLC would leave out part of the job. */
const FOREIGN_CALLS = [97, 98, 99];

function numberOf(letter: string, given: Given): number {
  return within(whole(given.value, letter, given), 0, LAST_NUMBER, letter, given);
}

/** Hands S, T and the other M codes to the PLC, before the block's move. */
export function emitFunctions(job: Job, words: Words): void {
  const speed = words.take('S');
  if (speed) {
    const value = within(speed.value, 0, GREATEST_SPEED, 'S', speed);
    job.emit({ kind: 'function', letter: 'S', value });
  }
  const tool = words.take('T');
  if (tool) {
    job.modes.tool = numberOf('T', tool);
    job.emit({ kind: 'function', letter: 'T', value: job.modes.tool });
  }
  for (const given of words.mCodes) {
    if (FOREIGN_CALLS.includes(given.value)) {
      throw unsupported(codeName('M', given), given, 'Call with L or LL, and return with M17.');
    }
    const value = numberOf('M', given);
    if (!STOPS.has(value)) job.emit({ kind: 'function', letter: 'M', value });
  }
}

export function runStops(job: Job, { mCodes }: Words): void {
  const [first, second] = mCodes.filter(({ value }) => STOPS.has(value));
  if (first && second) {
    const message = `${codeName('M', first)} and ${codeName('M', second)} exclude each other.`;
    throw new Problem('nc-words', message, second, 'Put them in separate blocks.');
  }
  if (first) STOPS.get(first.value)?.(job);
}
