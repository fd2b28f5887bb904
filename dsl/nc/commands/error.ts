// #ERROR: a program's own error or warning.
import type { Job, Steps } from '../job.js';
import { Problem } from '../problem.js';
import { whole } from '../values/evaluate.js';
import type { Commands } from './command.js';
import type { Options } from './options.js';

const VALUE_NUMBERS = [1, 2, 3, 4, 5];
/** The reaction class that lets the program go on. */
const WARNING = 0;

function problemOf(options: Options): Problem {
  const id = whole(options.number('ID', 0, 2 ** 31) ?? 1, 'ID', options.range);
  const text = options.value('TEXT') ?? `The program raised error ${id}.`;
  // MID and PM say how a control's own message table shows the values. Here they are shown too.
  const keys = ['MID', ...VALUE_NUMBERS.flatMap((n) => [`PV${n}`, `PM${n}`, `PIV${n}`])];
  const values = keys.flatMap((key) => {
    const value = options.value(key);
    return value === undefined ? [] : [`${key}=${value}`];
  });
  const details = values.length > 0 ? ` (${values.join(', ')})` : '';
  return new Problem(`${id}`, `${text}${details}`);
}

function* raise(job: Job, options: Options): Steps {
  const reaction = options.number('RC', 0, 8);
  const problem = problemOf(options);
  options.finish();
  if (reaction === WARNING) {
    job.warn(problem);
    return;
  }
  // The blocks before the error still run.
  if (!job.sections.loop && !job.sections.spline) yield* job.syncIfBusy();
  throw problem;
}

export const userError: Commands = { ERROR: { options: raise } };
