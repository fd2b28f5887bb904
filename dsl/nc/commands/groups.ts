// Brackets that hold values in order, with no names: [0, 0, 5].
import type { Job } from '../job.js';
import { Problem } from '../problem.js';
import type { Group } from '../syntax/tree.js';
import type { Invocation } from './command.js';

export function numbersOf(job: Job, group: Group): number[] {
  return group.entries.map((entry) => {
    if (entry.key !== undefined) throw new Problem('nc-option', 'Expected a value.', entry);
    return job.number(entry.value);
  });
}

export function onlyNumber(job: Job, invocation: Invocation): number {
  const [number, extra] = invocation.groups.flatMap((group) => numbersOf(job, group));
  if (number !== undefined && extra === undefined) return number;
  throw new Problem('nc-option', `${invocation.name} takes one number in brackets.`, invocation);
}
