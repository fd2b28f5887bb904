// The decoder's loop: read a block, run it, hand over what it emitted.
import { blockSkipIsOn } from '../blocks/block-skip.js';
import type { Decoder } from '../blocks/decoder.js';
import { DECIMAL_POINT_HINT, hintForText } from '../source/decimal-comma.js';
import { DiagnosticError, error } from '../source/diagnostic.js';
import { runCommand } from './commands/index.js';
import { isTested, runControl, runFor } from './flow.js';
import type { Job, Steps } from './job.js';
import { Problem } from './problem.js';
import { runOffEnd } from './program-end.js';
import type { CallStatement, ParsedBlock, Statement } from './syntax/tree.js';
import { mainOf } from './text/files.js';
import type { NcText } from './text/nc-text.js';
import { outline } from './text/outline.js';
import { evaluateText } from './values/evaluate.js';
import { runItems } from './words/items.js';

function call(job: Job, { local, target }: CallStatement): void {
  job.progress.check();
  const name = evaluateText(target, job.variables);
  const program = job.calls.resolve(name, local, job.calls.top.program, target);
  job.calls.enter(program, job.locator(), target);
}

function runStatement(job: Job, statement: Statement): Steps | undefined {
  switch (statement.kind) {
    case 'command':
      return runCommand(job, statement);
    case 'items':
      runItems(job, statement.items);
      break;
    case 'control':
      runControl(job, statement);
      break;
    case 'for':
      runFor(job, statement);
      break;
    case 'call':
      call(job, statement);
      break;
    case 'macros':
      for (const [name, text] of statement.macros) job.macros.define(name, text);
  }
  return undefined;
}

function* runAfterSync(job: Job, statement: Statement): Steps {
  yield* job.sync();
  yield* runStatement(job, statement) ?? [];
}

function runBlock(job: Job, { statement, skippable, live }: ParsedBlock): Steps | undefined {
  if (skippable && blockSkipIsOn(job.host)) return undefined;
  const syncs = live && (statement.kind !== 'control' || isTested(job, statement));
  return syncs ? runAfterSync(job, statement) : runStatement(job, statement);
}

/** What a list gets in which a decimal comma has made one value too many. */
const MISCOUNTED: readonly string[] = ['nc-option', 'nc-syntax', 'nc-not-supported'];

function hintOf({ code, hint }: Problem, block: string): string | undefined {
  const inList = MISCOUNTED.includes(code) && /[[$]/.test(block);
  return inList && hint !== DECIMAL_POINT_HINT ? hintForText(block, hint) : hint;
}

export function* interpret(job: Job, open: () => NcText): Decoder {
  try {
    job.calls.enter(mainOf(outline(open())));
    while (!job.ended) {
      const from = job.coordinates.machine;
      const block = job.advance() ? job.parse() : undefined;
      if (block) job.progress.begins(block);
      else runOffEnd(job);
      for (const pause of (block && runBlock(job, block)) ?? []) {
        for (const item of [...job.emitted.splice(0), pause]) {
          job.progress.gives(item, from);
          yield item;
        }
      }
      for (let next = job.emitted.shift(); next; next = job.emitted.shift()) {
        job.progress.gives(next, from);
        yield next;
      }
    }
  } catch (problem) {
    if (!(problem instanceof Problem)) throw problem;
    const { code, range, message } = problem;
    const hint = hintOf(problem, job.code);
    const where = job.locator()(range);
    const calls = job.calls.depth > 1 && { stack: job.calls.trace(where) };
    throw new DiagnosticError({ ...error(code, where, message, hint), ...calls });
  }
}
