// Runs a job once for each setting and seed, several at a time, each on a thread of its own.
import { availableParallelism } from 'node:os';
import { DiagnosticError } from '../../dsl/source/diagnostic.js';
import type { Build } from '../compile/build.js';
import { VariableError } from '../image/path.js';
import { Runtime } from '../runtime.js';
import type { Assignments } from '../scan/variables.js';
import { rank, type Ranked, type Trial } from './ranking.js';

export interface TuneOptions {
  readonly job: string;
  /** The values to try for each variable. Every combination is a setting. */
  readonly vary: Readonly<Record<string, readonly Assignments[string][]>>;
  /** Written in every run, before the setting. */
  readonly set?: Assignments;
  readonly seeds: readonly number[];
  /** Variables to measure at the end, besides `time`, `wear`, `roughness` and `shorts`. */
  readonly measure?: readonly string[];
  /** The measure whose least mean wins. The default is `time`. */
  readonly rankBy?: string;
  /** The machine time after which a run counts as unfinished. */
  readonly limitSeconds: number;
  /** The default is one for each core. */
  readonly threads?: number;
  /** Ends early. The result then has the settings of which every run had ended. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (done: number, total: number) => void;
}

const BUILT_IN_MEASURES = ['time', 'wear', 'roughness', 'shorts'];

function combinations(vary: TuneOptions['vary']): Assignments[] {
  return Object.entries(vary).reduce<Assignments[]>(
    (all, [name, values]) =>
      all.flatMap((some) => values.map((each) => ({ ...some, [name]: each }))),
    [{}],
  );
}

async function withRuntime<T>(build: Build, seed: number, use: (runtime: Runtime) => Promise<T>) {
  const runtime = await Runtime.start(build, { seed });
  try {
    return await use(runtime);
  } finally {
    await runtime.close();
  }
}

/** Finds a wrong name or value before the first long run. */
async function rehearse(runtime: Runtime, options: TuneOptions) {
  const { vary, set = {}, measure = [], rankBy = 'time' } = options;
  const measures = [...BUILT_IN_MEASURES, ...measure];
  if (!measures.includes(rankBy)) {
    const hint = `Rank by one of ${measures.join(', ')}, or add it to 'measure'.`;
    throw new VariableError(`'${rankBy}' is not measured.`, hint);
  }
  const fault = runtime.diagnostics.find(({ severity }) => severity === 'error');
  if (fault) throw new DiagnosticError(fault);
  await runtime.write(set);
  for (const [name, values] of Object.entries(vary)) {
    for (const value of values) await runtime.write({ [name]: value });
  }
  for (const name of measure) {
    if (['number', 'bigint', 'boolean'].includes(typeof (await runtime.read(name)))) continue;
    throw new VariableError(`'${name}' is not a number, so it has no mean.`);
  }
}

async function runTrial(runtime: Runtime, setting: Assignments, options: TuneOptions) {
  const { job, set, measure = [], limitSeconds, signal } = options;
  const stop = () => void runtime.stop().catch(() => undefined);
  await runtime.write({ ...set, ...setting });
  await runtime.startJob(job);
  if (signal?.aborted) return undefined;
  signal?.addEventListener('abort', stop);
  const { status, seconds, shorts } = await runtime
    .run({ seconds: limitSeconds })
    .finally(() => signal?.removeEventListener('abort', stop));
  if (status === 'stopped') return undefined;

  const { values } = await runtime.snapshot([
    'gapModel.wearMm',
    'gapModel.roughnessUm',
    ...measure,
  ]);
  const [wear = NaN, roughness = NaN, ...others] = values.map(Number);
  const named = Object.fromEntries(measure.map((name, at) => [name, others[at] ?? NaN]));
  return {
    status,
    measures: { time: seconds, wear, roughness, shorts, ...named },
    fault: runtime.diagnostics.find(({ severity }) => severity === 'error'),
  };
}

/** Gives the settings, best first. A wrong name or value rejects with a VariableError. */
export async function tune(build: Build, options: TuneOptions): Promise<Ranked[]> {
  const { seeds, threads = availableParallelism(), signal, onProgress } = options;
  await withRuntime(build, 1, (runtime) => rehearse(runtime, options));

  const settings = combinations(options.vary).map((values) => ({ values, trials: [] as Trial[] }));
  const runs = settings.flatMap((setting) => seeds.map((seed) => ({ setting, seed })));
  let done = 0;
  onProgress?.(done, runs.length);

  // The workers share one iterator, so each takes the next run that is left.
  const queue = runs.values();
  const work = async () => {
    for (const { setting, seed } of queue) {
      if (signal?.aborted) return;
      const trial = await withRuntime(build, seed, (each) =>
        runTrial(each, setting.values, options),
      );
      if (!trial) return;
      setting.trials.push({ seed, ...trial });
      onProgress?.(++done, runs.length);
    }
  };
  await Promise.all(Array.from({ length: Math.min(threads, runs.length) }, work));
  const whole = settings.filter(({ trials }) => trials.length === seeds.length);
  return rank(whole, options.rankBy ?? 'time');
}
