// G04: a time in seconds, after X, P or F or on its own.
import type { Job } from '../job.js';
import { Problem } from '../problem.js';
import { within } from '../values/evaluate.js';
import type { Given, Words } from './words.js';

const LONGEST_SECONDS = 1_000_000;
/** From here on, a whole number after P was more likely meant as milliseconds. */
const SUSPECT_SECONDS = 100;

/** `G04 P2` is the parameter P2 where the program has set one, and otherwise two seconds. */
function timeAfterP(job: Job, given: Given): Given {
  if (job.code.slice(given.start, given.end).includes('.')) return given;
  const parameter = job.variables.find(`P${given.value}`, given);
  if (typeof parameter === 'number') return { ...given, value: parameter };
  if (given.value >= SUSPECT_SECONDS) {
    const message = `This dwell is ${given.value} seconds, not milliseconds.`;
    const hint = `Write G04 X${given.value / 1000} for milliseconds, or G04 X${given.value}.`;
    job.warn(new Problem('nc-dwell-unit', message, given, hint));
  }
  return given;
}

export function dwell(job: Job, words: Words): boolean {
  const afterP = words.take('P');
  const time = afterP ? timeAfterP(job, afterP) : (words.take('X') ?? words.take('F'));
  if (!time) throw new Problem('nc-words', 'G04 needs a time.', undefined, 'For 2 seconds: G04 X2');
  if (words.take('F')) throw new Problem('nc-words', 'A block with G04 cannot also set the feed.');
  job.emit({ kind: 'dwell', seconds: within(time.value, 0, LONGEST_SECONDS, 'The dwell', time) });
  return false;
}
