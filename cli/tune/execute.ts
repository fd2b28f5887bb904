import { basename } from 'node:path';
import { withoutDevices } from '../../drivers/index.js';
import { error, warning } from '../../dsl/source/diagnostic.js';
import * as sinker from '../../runtime/index.js';
import { NOWHERE } from '../../dsl/source/problems.js';
import { type Result, UsageError } from '../command.js';
import { NOT_TUNED, type TuneArguments } from './parameters.js';
import type { Output } from '../output.js';
import { stopOnSignals } from '../run/signals.js';
import { valuesFor } from '../run/values.js';
import { counted } from '../words.js';
import { requireOwnFiles, requireWritable, save } from '../written-files.js';
import { MEASURES, readArguments } from './arguments.js';
import { doubtAboutList } from './decimal-comma.js';
import { progressBar } from './progress.js';
import { csvOf, jsonOf, tableOf, withUnit } from './report.js';

const MOST_RUNS = 100_000;

function reportUnfinished(ranked: readonly sinker.Ranked[], output: Output): void {
  const trials = ranked.flatMap((setting) => setting.trials);
  const failed = trials.filter(({ status }) => status !== 'done');
  if (failed.length === 0) return;
  const fault = failed.find((trial) => trial.fault)?.fault;
  const all = failed.length === trials.length;
  const message = `${failed.length} of ${counted(trials.length, 'run')} did not finish the job.`;
  const hint = fault ? `The first fault: ${fault.message}` : 'Give them more time with --for.';
  output.report([(all ? error : warning)('tune-unfinished', fault ?? NOWHERE, message, hint)]);
}

export async function execute(args: TuneArguments, output: Output): Promise<Result> {
  const request = readArguments(args);
  const { project, diagnostics } = await sinker.loadProject(args.paths);
  output.report(diagnostics);
  if (!project) return NOT_TUNED;
  const job = args.job ?? project.job;
  if (job === undefined) {
    throw new UsageError('There is no job to tune.', 'Give --job FILE, or a job in sinker.toml.');
  }
  const builtIn = project.settings.gap ? [...MEASURES.keys()] : ['time'];
  const measures = [...builtIn, ...(args.print ?? [])];
  if (!measures.includes(request.rankBy)) {
    const hint = 'Add a [workpiece] table to sinker.toml.';
    throw new UsageError(`A dry run has no ${request.rankBy} to rank by.`, hint);
  }
  // Tuning never reaches a real device.
  const settings = withoutDevices(project.settings);
  const { build, diagnostics: problems } = await sinker.compileProject({
    ...project,
    job,
    settings,
  });
  output.report(problems);
  if (!build) return NOT_TUNED;

  const { csv, report } = args;
  requireOwnFiles({ csv, report }, [job, project.job, project.technology]);
  for (const path of [csv, report]) requireWritable(path);
  const ranked = await runAll(build, job, args, request, output);
  const varied = request.vary.map(([name]) => name);
  for (const line of tableOf(ranked, varied, measures)) output.print(line);
  reportUnfinished(ranked, output);
  if (csv !== undefined && ranked.length > 0) save(csv, csvOf(ranked, varied, measures), output);
  if (report !== undefined && ranked.length > 0) {
    const { sweepReport } = await import('../../panel/index.js');
    const { symbols } = build.executable.program;
    const html = sweepReport({
      title: `Tuning ${basename(job)}`,
      build,
      ranked,
      rankBy: request.rankBy,
      varied: request.vary.map(([name, text]) => ({
        name,
        values: sinker.valuesOfRange(symbols, name, text),
      })),
      measures: measures.map((name) => ({ name, label: withUnit(name, ' in ') })),
      diagnostics: output.diagnostics,
      given: [
        ['Job', job],
        ['Seeds', `1 to ${request.seeds.length}`],
        ['Set', args.set?.join(', ') ?? 'nothing'],
      ],
    });
    save(report, html, output);
  }
  return jsonOf(ranked, measures);
}

async function runAll(
  build: sinker.Build,
  job: string,
  args: TuneArguments,
  request: ReturnType<typeof readArguments>,
  output: Output,
): Promise<sinker.Ranked[]> {
  const { symbols } = build.executable.program;
  const ending = new AbortController();
  const interrupted = stopOnSignals(output).signal;
  try {
    const ranges = request.vary.map(([name, text]) => {
      output.report(doubtAboutList(symbols, name, text));
      return [name, sinker.valuesOfRange(symbols, name, text)] as const;
    });
    const runs = ranges.reduce((count, [, values]) => count * values.length, request.seeds.length);
    if (runs > MOST_RUNS) {
      throw new UsageError(`That would be ${counted(runs, 'run')}.`, 'Take larger steps.');
    }
    const ranked = await sinker.tune(build, {
      ...request,
      job,
      vary: Object.fromEntries(ranges),
      set: valuesFor(symbols, request.set),
      measure: args.print,
      signal: AbortSignal.any([interrupted, ending.signal]),
      onProgress: progressBar(output),
    });
    if (interrupted.aborted) output.note(`Stopped after ${counted(ranked.length, 'setting')}.`);
    return ranked;
  } catch (cause) {
    if (!(cause instanceof sinker.VariableError)) throw cause;
    throw new UsageError(cause.message, cause.hint, 'bad-variable');
  } finally {
    ending.abort();
  }
}
