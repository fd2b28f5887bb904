// Sums up the runs of each setting, and puts the settings in order.
import type { Diagnostic } from '../../dsl/source/diagnostic.js';
import type { Status } from '../scan/thread/protocol.js';
import type { Assignments } from '../scan/variables.js';

/** One run. */
export interface Trial {
  readonly seed: number;
  readonly status: Status;
  readonly measures: Readonly<Record<string, number>>;
  readonly fault?: Diagnostic;
}

export interface Spread {
  readonly mean: number;
  /** The sample's standard deviation; 0 for a single run. */
  readonly sd: number;
  readonly min: number;
  readonly max: number;
}

export interface Ranked {
  readonly values: Assignments;
  /** In the order of their seeds. */
  readonly trials: readonly Trial[];
  /** How many of them finished the job. */
  readonly finished: number;
  /** Over the runs that finished. It is empty if none did. */
  readonly measures: Readonly<Record<string, Spread>>;
}

export function spreadOf(numbers: readonly number[]): Spread {
  const sum = (terms: readonly number[]) => terms.reduce((total, term) => total + term, 0);
  const mean = sum(numbers) / numbers.length;
  const squares = sum(numbers.map((each) => (each - mean) ** 2));
  const sd = Math.sqrt(squares / Math.max(1, numbers.length - 1));
  return { mean, sd, min: Math.min(...numbers), max: Math.max(...numbers) };
}

type Tried = Pick<Ranked, 'values' | 'trials'>;

function summarise({ values, trials: unordered }: Tried): Ranked {
  // The order in which threads end must not change a sum.
  const trials = unordered.toSorted((a, b) => a.seed - b.seed);
  const done = trials.filter(({ status }) => status === 'done');
  const measures = Object.keys(done[0]?.measures ?? {}).map(
    (name) => [name, spreadOf(done.map((trial) => trial.measures[name] ?? NaN))] as const,
  );
  return { values, trials, finished: done.length, measures: Object.fromEntries(measures) };
}

/** Settings that finish more often come first, then those with the least mean. Time breaks a tie. */
export function rank(settings: readonly Tried[], by: string): Ranked[] {
  const mean = ({ measures }: Ranked, name: string) => {
    const value = measures[name]?.mean ?? NaN;
    return Number.isNaN(value) ? Number.MAX_VALUE : value;
  };
  return settings
    .map(summarise)
    .sort(
      (a, b) =>
        b.finished - a.finished || mean(a, by) - mean(b, by) || mean(a, 'time') - mean(b, 'time'),
    );
}
