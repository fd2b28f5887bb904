// #MACRO: hands the channel's queue to a process macro, and goes on from where that leaves it.
import { DOWN } from '../../blocks/blocks.js';
import { checkArguments, findMacro, inputNamed } from '../../blocks/macros.js';
import type { MacroArgument, MacroSignature } from '../../blocks/macros.js';
import type { Job, Steps } from '../job.js';
import { Problem, unsupported } from '../problem.js';
import type { CommandStatement, Entry } from '../syntax/tree.js';
import { evaluate } from '../values/evaluate.js';
import { onlyIn } from './command.js';

const USAGE = 'Write #MACRO DeepRib [Depth=5], #MACRO E20 [W3=0.5] or #MACRO ["Acme.DeepRib"] […].';

function argumentOf(job: Job, macro: MacroSignature, entry: Entry): MacroArgument {
  const { key, value } = entry;
  if (key === undefined) throw new Problem('nc-option', 'A parameter is NAME=VALUE.', entry, USAGE);
  const isChoice = inputNamed(macro, key)?.type.kind === 'choice' && value.kind === 'symbol';
  const given = isChoice ? entry.text : evaluate(value, job.variables);
  return { name: key, value: given, location: job.locator()(entry) };
}

/** The macro's name or number is the word after #MACRO, or else fills the first bracket. */
function partsOf(job: Job, statement: CommandStatement) {
  const [, word, ...moreWords] = statement.words;
  const groups = [...statement.groups];
  const [entry, ...moreEntries] = word === undefined ? (groups.shift()?.entries ?? []) : [];
  const name =
    word ?? (entry && entry.key === undefined ? evaluate(entry.value, job.variables) : '');
  if (name === '' || moreWords.length + moreEntries.length > 0 || groups.length > 1) {
    throw new Problem(
      'nc-option',
      '#MACRO takes a name and one bracket of parameters.',
      statement,
      USAGE,
    );
  }
  return { name: String(name), entries: groups[0]?.entries ?? [] };
}

export function* callMacro(job: Job, statement: CommandStatement): Steps {
  onlyIn(job, '#MACRO', DOWN);
  const macros = job.host.macros?.();
  if (!macros) throw unsupported('#MACRO in this kind of run', statement);
  const { coordinates, dynamics } = job;
  const location = job.locator()(statement);
  const { name, entries } = partsOf(job, statement);
  const macro = findMacro(macros.signatures, name, location);
  const given = entries.map((entry) => argumentOf(job, macro, entry));
  const values = checkArguments(macro, given, location);

  yield* job.sync();
  const { feedLimits, rapidLimits } = dynamics;
  const call = { macro, values, location, frame: coordinates.frame, feedLimits, rapidLimits };
  job.macroRunner ??= macros.open('run');
  let changedFrame = false;
  for (const step of job.macroRunner.run(call)) {
    changedFrame ||= step.kind === 'frame';
    if (step.kind === 'sync' || step.kind === 'waitJob') yield step;
    else job.push(step);
  }
  if (changedFrame) job.emit(coordinates.restated());
  yield* job.sync();
}
