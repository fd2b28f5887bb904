// A block of words and assignments, run in the order that is usual for G code: the modes, F, the
// functions for the PLC, the move, and last the stops and ends.
import type { Job } from '../job.js';
import { SECONDS_PER_MINUTE } from '../modes.js';
import { Problem, unsupported } from '../problem.js';
import type { Item, Variable } from '../syntax/tree.js';
import { evaluate, nameOf, within } from '../values/evaluate.js';
import { runAxisCommands, type AxisCommand } from './axis-commands.js';
import { emitFunctions, runStops } from './functions.js';
import { applyGCodes } from './g-codes.js';
import { move } from './move.js';
import { setWeighting } from './weightings.js';
import { Words } from './words.js';

const LEAST_FEED = 1e-6;
const GREATEST_FEED = 1e9;

function declare(job: Job, target: Variable): void {
  if (!job.sections.declarations) {
    throw new Problem('nc-syntax', `Expected '=' and a value after ${target.name}.`, target);
  }
  job.variables.write(target.name, 0, target);
}

function gather(job: Job, items: readonly Item[]): Words {
  const words = new Words();
  const axisCommands: AxisCommand[] = [];
  for (const item of items) {
    const { start, end } = item;
    if (job.sections.declarations) checkDeclaration(item);
    switch (item.kind) {
      case 'word':
        words.add(item.letter, { value: job.number(item.value), start, end });
        break;
      case 'dwell':
        words.add('G', { value: 4, start, end });
        words.add('X', { value: job.number(item.value), start, end });
        break;
      case 'assignment': {
        const value = evaluate(item.value, job.variables);
        job.variables.write(nameOf(item.target, job.variables), value, item.target);
        break;
      }
      case 'declaration':
        declare(job, item.target);
        break;
      case 'weighting':
        setWeighting(job, item.code, job.number(item.value), item);
        break;
      case 'axis':
        axisCommands.push(item);
    }
  }
  if (axisCommands.length > 0) runAxisCommands(job, axisCommands);
  return words;
}

function checkDeclaration(item: Item): void {
  if (!('target' in item)) {
    throw new Problem('nc-structure', 'Only variables can stand between #VAR and #ENDVAR.', item);
  }
  if (item.target.subscripts.length > 0) {
    throw unsupported('Declaring an array', item, 'Leave it out: assigning an element creates it.');
  }
}

function setFeed({ modes }: Job, words: Words): void {
  const feed = words.take('F');
  if (!feed) return;
  // CAM output may carry F0 on a rapid. It leaves no feed for the moves that need one.
  if (feed.value !== 0) within(feed.value, LEAST_FEED, GREATEST_FEED, 'F', feed);
  modes.feed = feed.value === 0 ? undefined : (feed.value * modes.unit) / SECONDS_PER_MINUTE;
}

export function runItems(job: Job, items: readonly Item[]): void {
  const words = gather(job, items);
  // The number of a program, as in O1000, says nothing to the machine.
  if (items.length === 1) words.take('O');
  const { action, exactStop } = applyGCodes(job, words);
  if (!action?.takesFeedWord) setFeed(job, words);
  emitFunctions(job, words);
  const moved = (action?.run ?? move)(job, words);
  if (moved && (exactStop || job.modes.exactStop)) job.emit({ kind: 'dwell', seconds: 0 });
  words.refuseRest();
  runStops(job, words);
}
