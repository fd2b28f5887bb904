// Checks the arguments of `sinker run`, and turns them into values.
import { cycleProblem } from '../../runtime/index.js';
import { assignments, checkInputs, durationNs, wholeNumber } from '../arguments.js';
import { UsageError } from '../command.js';
import type { RunArguments } from './parameters.js';
import { requireOwnFiles, requireWritable } from '../written-files.js';

/** A replay takes all of these from its recording, or has no use for them. */
const NOT_WITH_REPLAY = [
  'realtime',
  'simulate',
  'cycle',
  'seed',
  'set',
  'force',
  'retain',
  'reload',
  'record',
] as const;

/** `tables` are the files that the project names, once it is loaded. */
export function checkFiles(args: RunArguments, tables: readonly (string | undefined)[] = []): void {
  const { retain, record, trace, report } = args;
  requireOwnFiles({ retain, record, trace, report }, [...checkInputs(args), ...tables]);
}

export function readArguments(args: RunArguments) {
  if (args['panel-port'] !== undefined && !args.panel) {
    throw new UsageError('--panel-port is the port of the panel.', 'Add --panel.');
  }
  const clash =
    args.replay === undefined
      ? undefined
      : NOT_WITH_REPLAY.find((flag) => args[flag] !== undefined);
  if (clash) throw new UsageError(`--replay repeats a run as it was, so it takes no --${clash}.`);
  if (args.watch && (args.trace ?? args.report) === undefined && !args.panel) {
    throw new UsageError(
      '--watch adds a variable to a trace, a report or the panel.',
      'Add --trace FILE.csv, --report FILE.html or --panel, or use --print.',
    );
  }
  const cycleNs = durationNs('cycle', args.cycle);
  const problem = cycleNs === undefined ? undefined : cycleProblem(cycleNs);
  if (problem) throw new UsageError(`--cycle ${problem}.`);
  const forNs = durationNs('for', args.for);
  checkFiles(args);
  requireWritable(args.report);
  return {
    cycleNs,
    panelPort: wholeNumber('panel-port', args['panel-port'], 65535) ?? 0,
    seed: wholeNumber('seed', args.seed, Number.MAX_SAFE_INTEGER),
    limit: {
      scans: wholeNumber('scans', args.scans, Number.MAX_SAFE_INTEGER),
      seconds: forNs === undefined ? undefined : forNs / 1e9,
    },
    sets: assignments('set', args.set),
    forces: assignments('force', args.force),
  };
}
