// The adaptive controller on a deep rib, against the first cavity's fixed settings and the best
// fixed settings of a grid.
import { packagePath } from '../dsl/source/package-path.js';
import { type Ranked, tune, type TuneOptions } from '../runtime/index.js';
import { buildProject, expectEqual, printTable } from './tools.js';

const SEEDS = [1, 2, 3, 4, 5];
const ARCS = 'meter.pulses.Arcs';

/** The three things that the adaptive controller sets. */
const GRID = {
  'main.jumps.Interval': ['T#50ms', 'T#100ms', 'T#200ms'],
  'main.jumps.Height': [2, 4, 6],
  'generator.offTimeUs': [18, 36],
};

async function best(name: string, options: Partial<TuneOptions> = {}): Promise<Ranked> {
  const { build, job = '' } = await buildProject(packagePath('bench/rib', name));
  const usual = { job, vary: {}, seeds: SEEDS, measure: [ARCS], limitSeconds: 3 * 3600 };
  const [first] = await tune(build, { ...usual, ...options });
  if (!first) throw new Error(`${name} gave no result`);
  expectEqual('The number of finished runs', first.finished, first.trials.length);
  const settings = JSON.stringify({ ...options.set, ...first.values });
  console.error(`  ${name} ${settings}: ${first.measures.time?.mean.toFixed(0)} s`);
  return first;
}

export async function rib(): Promise<void> {
  const adaptive = await best('adaptive');
  const fixed = await best('fixed');
  // The seeds differ by far less than the settings, so one is enough for the search.
  const { values } = await best('fixed', { vary: GRID, seeds: [1] });
  const tuned = await best('fixed', { set: values });

  const seconds = ({ measures }: Ranked) => measures.time?.mean ?? NaN;
  const row = (name: string, result: Ranked) => {
    const { time, [ARCS]: arcs } = result.measures;
    return [
      name,
      `${time?.mean.toFixed(0)} ± ${time?.sd.toFixed(1)}`,
      ((arcs?.mean ?? NaN) / 1e6).toFixed(2),
      (seconds(adaptive) / seconds(result)).toFixed(2),
    ];
  };
  printTable([
    ['', 'machine time, s', 'million arcs', 'adaptive / this'],
    row('first cavity', fixed),
    row('best fixed', tuned),
    row('adaptive', adaptive),
  ]);
  console.log(`  The best fixed settings: ${JSON.stringify(values)}`);
}
