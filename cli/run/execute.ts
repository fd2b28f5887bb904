import * as sinker from '../../runtime/index.js';
import { type Result, UsageError } from '../command.js';
import { NOT_STARTED, type RunArguments } from './parameters.js';
import type { Output } from '../output.js';
import { noteOuterProject } from '../outer-project.js';
import { checkFiles, readArguments } from './arguments.js';
import { openPanel, runShown, type Shown } from './display.js';
import { chooseMachine, planDrivers } from './fieldbus.js';
import { showProgress } from './progress.js';
import { reloadOnSave } from './reload.js';
import { stopOnSignals } from './signals.js';
import { resultJson, summaryLines } from './summary.js';
import { requireShowable, valuesFor } from './values.js';
import { tellOfWaits } from './waits.js';

type Request = ReturnType<typeof readArguments>;

type Reporter = Pick<Output, 'report' | 'note'>;

/** What outlasts a restart from the panel. */
interface Context extends Pick<Shown, 'panel' | 'prepareRestart'> {
  readonly args: RunArguments;
  readonly request: Request;
  readonly signals: ReturnType<typeof stopOnSignals>;
}

interface Ready {
  readonly build?: sinker.Build;
  readonly job?: string;
  readonly replay?: sinker.Recording;
}

export async function execute(args: RunArguments, output: Output): Promise<Result> {
  const request = readArguments(args);
  sinker.preloadScanThread();
  const prepare = (to: Reporter) =>
    args.replay === undefined
      ? fromProject(args, request, to)
      : fromRecording(args, args.replay, to);
  let ready = await prepare(output);
  if (!ready.build) return NOT_STARTED;

  const signals = stopOnSignals(output);
  const panel = args.panel ? await openPanel(request.panelPort) : undefined;
  if (panel) output.note(`The panel is at ${panel.url}`);
  try {
    for (;;) {
      let next: Ready | undefined;
      const diagnostics: sinker.Diagnostic[] = [];
      const prepareRestart = async () => {
        diagnostics.length = 0;
        next = await prepare({
          report: (found) => diagnostics.push(...found),
          note: () => undefined,
        });
        return diagnostics;
      };
      const result = await runOnce(
        ready,
        { args, request, signals, panel, prepareRestart },
        output,
      );
      if (!next?.build || signals.signal.aborted) return result;
      ready = next;
      // The result and the exit status are those of the last run.
      output.diagnostics.length = 0;
      output.report(diagnostics);
    }
  } finally {
    await panel?.close();
  }
}

async function runOnce(
  { build, job, replay }: Ready,
  { args, request, signals, panel, prepareRestart }: Context,
  output: Output,
): Promise<Result> {
  if (!build) return NOT_STARTED;
  const drivers = replay ? undefined : await planDrivers(build, output);
  if (output.failed) return NOT_STARTED;

  let runtime: sinker.Runtime | undefined;
  try {
    const { symbols } = build.executable.program;
    for (const name of [...(args.print ?? []), ...(args.watch ?? [])])
      requireShowable(symbols, name);
    runtime = await sinker.Runtime.start(build, {
      job,
      replay,
      seed: request.seed,
      realtime: args.realtime,
      retain: args.retain,
      record: args.record,
      trace: args.trace === undefined ? undefined : { path: args.trace, watch: args.watch },
      onDiagnostic: (diagnostic) => output.report([diagnostic]),
      onLog: (text) => output.note(text),
    });
    // A fault while the variables were initialised has stopped the machine already.
    if (!output.failed) {
      if (request.sets.length > 0) await runtime.write(valuesFor(symbols, request.sets));
      if (request.forces.length > 0) await runtime.force(valuesFor(symbols, request.forces));
    }
    await drivers?.start(runtime);
    signals.attach(runtime);
    const run = { runtime, build, job, drivers, limit: request.limit };
    return await runToEnd({ ...run, panel, prepareRestart, signal: signals.signal }, args, output);
  } catch (cause) {
    if (!(cause instanceof sinker.VariableError)) throw cause;
    throw new UsageError(cause.message, cause.hint, 'bad-variable');
  } finally {
    await drivers?.close();
    await runtime?.close();
    signals.detach();
  }
}

async function fromProject(args: RunArguments, request: Request, output: Reporter): Promise<Ready> {
  const { project, diagnostics } = await sinker.loadProject(args.paths);
  output.report(diagnostics);
  if (!project) return {};
  if (project.file === undefined) noteOuterProject(args.paths, output);
  checkFiles(args, [project.job, project.technology]);
  const { job, settings: machine } = await chooseMachine(project, args);
  const settings = { ...machine, cycleNs: request.cycleNs ?? machine.cycleNs };
  const compiled = await sinker.compileProject({ ...project, job, settings });
  output.report(compiled.diagnostics);
  return { build: compiled.build, job };
}

/** The sources and settings are the recorded ones, whatever the project holds by now. */
async function fromRecording(args: RunArguments, path: string, output: Reporter): Promise<Ready> {
  const replay = await sinker.openRecording(path);
  const { sources, settings } = replay.header;
  const { build, diagnostics } = await sinker.compileSources(sources, settings);
  output.report(diagnostics);
  return { build, job: args.job, replay };
}

async function runToEnd(shown: Shown, args: RunArguments, output: Output): Promise<Result> {
  const { runtime, build, job, drivers, limit, panel } = shown;
  if (panel) {
    if ((limit.scans ?? limit.seconds) === undefined) output.note('It stays open until Ctrl-C.');
  } else if (build.executable.settings.externalMotion) {
    output.note('The motion core is off. This runs until Ctrl-C, or until a job on the CNC ends.');
  } else if ((job ?? args.replay ?? limit.scans ?? limit.seconds) === undefined) {
    output.note('There is no job, so the ST is scanned until Ctrl-C, as a PLC does.');
    output.note('For a run that ends by itself, add --scans 1000, --for 10s or --job FILE.');
  }
  const ending = new AbortController();
  if (!panel)
    await showProgress(
      runtime,
      { build, job, limit, realtime: args.realtime ?? false },
      output,
      ending.signal,
    );
  if (!panel && job !== undefined) tellOfWaits(runtime, output, ending.signal);
  if (args.reload) reloadOnSave(runtime, args.paths, build.sources, output, ending.signal);
  const result = await runShown(shown, args, output).finally(() => ending.abort());

  const names = args.print ?? [];
  const values = await Promise.all(names.map((name) => readIfThere(runtime, name)));
  await drivers?.close();
  await runtime.close();
  const withGap = build.executable.settings.gap !== undefined;
  const moved = job !== undefined || result.axes.some((position) => position !== 0);
  for (const line of summaryLines(result, { withGap, moved })) output.print(line);
  names.forEach((name, at) =>
    output.print(`${name} = ${sinker.formatValue(runtime.symbols, name, values[at] ?? null)}`),
  );
  return resultJson(
    result,
    Object.fromEntries(names.map((name, at) => [name, values[at]])),
    withGap,
  );
}

/** An online change can have taken a variable away. */
async function readIfThere(runtime: sinker.Runtime, name: string): Promise<sinker.Value> {
  try {
    return await runtime.read(name);
  } catch (cause) {
    if (cause instanceof sinker.VariableError) return null;
    throw cause;
  }
}
