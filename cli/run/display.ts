// --panel and --report. A run with neither loads nothing of panel/.
import { basename, dirname, resolve } from 'node:path';
import type { Drivers } from '../../drivers/index.js';
import type { Panel } from '../../panel/index.js';
import * as sinker from '../../runtime/index.js';
import { UsageError } from '../command.js';
import type { RunArguments } from './parameters.js';
import type { Output } from '../output.js';
import { save } from '../written-files.js';

export interface Shown {
  readonly runtime: sinker.Runtime;
  readonly build: sinker.Build;
  readonly job: string | undefined;
  readonly drivers: Drivers | undefined;
  readonly limit: sinker.Limit;
  readonly panel: Panel | undefined;
  /** Ctrl-C. */
  readonly signal: AbortSignal;
  prepareRestart(): Promise<readonly sinker.Diagnostic[]>;
}

export async function openPanel(port: number): Promise<Panel> {
  try {
    return await (await import('../../panel/index.js')).openPanel(port);
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).syscall !== 'listen') throw cause;
    const message = `The panel cannot listen on port ${port}: ${sinker.reasonOf(cause)}.`;
    throw new UsageError(message, 'Leave --panel-port out to get a free one.');
  }
}

/** Runs to the end: at the panel's command if there is one, and for a report if one is wanted. */
export async function runShown(
  shown: Shown,
  args: RunArguments,
  output: Output,
): Promise<sinker.RunResult> {
  const { runtime, build, drivers, panel, limit } = shown;
  if (!panel && args.report === undefined) return runtime.run(limit);
  const { Observer, RunReport } = await import('../../panel/index.js');
  const watch = args.watch ?? [];
  const observer = await Observer.attach(runtime, build.executable.settings);
  const report =
    args.report === undefined ? undefined : await RunReport.attach(runtime, build, observer, watch);
  // A restart would begin these files anew, and could not put a real machine back at its start.
  const restartable = !(args.realtime || drivers || args.trace || args.record);
  const result = await (panel?.operate({
    ...shown,
    observer,
    watch,
    mode: args.realtime ? 'realtime' : args.replay === undefined ? 'simulation' : 'replay',
    diagnostics: () => output.diagnostics,
    devices: () => drivers?.devices ?? [],
    prepareRestart: restartable ? shown.prepareRestart : undefined,
  }) ?? runtime.run(limit));

  if (report && args.report !== undefined) {
    const ending = { result, diagnostics: output.diagnostics, given: given(shown, args) };
    const html = await report.render({ ...ending, title: titleOf(shown, args) });
    save(args.report, html, output);
  }
  return result;
}

function titleOf({ job }: Shown, { paths: [first = '.'], replay }: RunArguments): string {
  const path = resolve(replay ?? first);
  const project = basename(/^sinker\.toml$/i.test(basename(path)) ? dirname(path) : path);
  return job === undefined ? project : `${project}: ${basename(job)}`;
}

function given({ job }: Shown, args: RunArguments): [string, string][] {
  const rows: [string, string | undefined][] = [
    ['Job', job],
    ['Time', args.realtime ? 'real' : 'virtual'],
    ['Replay of', args.replay],
    ['Seed', args.replay === undefined ? (args.seed ?? '1') : undefined],
    ['Set', args.set?.join(', ')],
    ['Forced', args.force?.join(', ')],
  ];
  return rows.filter((row): row is [string, string] => row[1] !== undefined);
}
