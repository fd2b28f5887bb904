// $IF, $WHILE and $FOR. The file's outline has already checked that they nest.
import type { Job } from './job.js';
import { Problem, unsupported } from './problem.js';
import type { ControlStatement, ForStatement } from './syntax/tree.js';
import { controlKeyword, depthChange } from './text/nesting.js';
import { nameOf } from './values/evaluate.js';

const TAKE_A_CONDITION = ['IF', 'ELSEIF', 'WHILE'];

export function checkCondition({ keyword, condition }: ControlStatement): void {
  if (TAKE_A_CONDITION.includes(keyword) === (condition !== undefined)) return;
  const message = `$${keyword} ${condition ? 'takes no' : 'needs a'} condition.`;
  const hint = keyword === 'ELSE' ? 'Write $ELSEIF as one word.' : undefined;
  throw new Problem('nc-syntax', message, condition, hint);
}

/** Reads on past the first wanted keyword that is not inside something nested, and returns it. */
function skipTo(job: Job, wanted: readonly string[]) {
  const { reader } = job.calls.top;
  let depth = 0;
  for (let block = reader.next(); block; block = reader.next()) {
    job.progress.idleBlocks++;
    const keyword = controlKeyword(block.code);
    if (keyword === undefined) continue;
    if (depth === 0 && wanted.includes(keyword)) return { keyword, block };
    // $BREAK leaves the $IFs around it without having counted them.
    depth = Math.max(0, depth + depthChange(keyword));
  }
  return undefined;
}

function skipBranch(job: Job): void {
  const found = skipTo(job, ['ELSEIF', 'ELSE', 'ENDIF']);
  if (found?.keyword !== 'ELSEIF') return;
  job.calls.top.reader.seek(found.block);
  job.calls.top.testing = true;
}

function skipLoop(job: Job): void {
  skipTo(job, ['ENDWHILE', 'ENDFOR']);
}

/** Allows for a step such as 0.1, whose multiples are not exact. */
function reaches(value: number, last: number, step: number): boolean {
  return (last - value) / step >= -1e-6;
}

function nextPass(job: Job): void {
  job.progress.check();
  const { loops, reader } = job.calls.top;
  const loop = loops.at(-1);
  if (!loop) return;
  if (loop.counter) {
    const { name, last, step } = loop.counter;
    const range = { start: 0, end: job.block.code.length };
    // Fifteen digits keep a decimal step from drifting.
    const value = Number((Number(job.variables.find(name, range)) + step).toPrecision(15));
    job.variables.write(name, value, range);
    if (reaches(value, last, step)) reader.seek(loop.start);
    else loops.pop();
  } else {
    job.progress.repeats(job.calls.top, loop.start.offset);
    loops.pop();
    reader.seek(loop.start);
  }
}

function refuseFromMacro(job: Job): void {
  if (controlKeyword(job.block.code) === undefined) throw unsupported('A $ command in a macro');
}

export function runFor(job: Job, { counter, bounds, doubt }: ForStatement): void {
  refuseFromMacro(job);
  if (doubt) job.warn(doubt);
  const [first, last, step = 1] = bounds.map((bound) => job.number(bound));
  if (first === undefined || last === undefined || bounds.length > 3) {
    const hint = 'For example: $FOR P1 = 1, 10, 1';
    throw new Problem('nc-syntax', '$FOR takes a first value, a last and a step.', undefined, hint);
  }
  if (step === 0) throw new Problem('nc-value', 'The step of $FOR cannot be 0.', bounds[2]);
  const name = nameOf(counter, job.variables);
  job.variables.write(name, first, counter);
  const { loops, reader } = job.calls.top;
  if (reaches(first, last, step))
    loops.push({ start: reader.place(), counter: { name, last, step } });
  else skipLoop(job);
}

/** Whether the statement's condition is worked out: after a branch has run, `$ELSEIF`'s is not. */
export function isTested(job: Job, { keyword }: ControlStatement): boolean {
  return keyword !== 'ELSEIF' || job.calls.top.testing;
}

export function runControl(job: Job, statement: ControlStatement): void {
  refuseFromMacro(job);
  const { keyword, condition } = statement;
  if (keyword === 'FOR') throw new Problem('nc-syntax', 'Write $FOR as: $FOR P1 = 1, 10, 1');
  checkCondition(statement);
  const call = job.calls.top;
  const tested = isTested(job, statement);
  const holds = tested && condition !== undefined && job.number(condition) !== 0;
  call.testing = false;
  switch (keyword) {
    case 'IF':
    case 'ELSEIF':
      if (!tested) skipTo(job, ['ENDIF']);
      else if (!holds) skipBranch(job);
      break;
    case 'ELSE':
      skipTo(job, ['ENDIF']);
      break;
    case 'WHILE':
      if (holds) call.loops.push({ start: job.block });
      else skipLoop(job);
      break;
    case 'BREAK':
      call.loops.pop();
      skipLoop(job);
      break;
    case 'CONTINUE':
      skipLoop(job);
      nextPass(job);
      break;
    case 'ENDWHILE':
    case 'ENDFOR':
      nextPass(job);
  }
}
