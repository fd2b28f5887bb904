// What `sinker tune` takes, and what it gives if it does not start.
import * as shared from '../parameters.js';

const { repeated, single } = shared;

export const parameters = {
  paths: shared.paths,
  vary: repeated('NAME=VALUES', 'Try a list such as 1,2,4, or a range such as 0.5..2:0.25'),
  seeds: single('N', 'Run each setting with the seeds 1 to N (default 3)'),
  rank: single('MEASURE', 'Rank by time (default), wear, roughness, shorts or a --print NAME'),
  csv: single('FILE', 'Write every setting to this file'),
  report: shared.report,
  job: shared.job,
  set: shared.set,
  print: shared.print,
  for: single('TIME', 'Give a run up after this much machine time (default 4h)'),
  threads: single('N', 'How many runs at a time (default: one for each core)'),
};

export type TuneArguments = shared.ArgumentsOf<typeof parameters>;

export const NOT_TUNED = { runs: 0, settings: [] };
