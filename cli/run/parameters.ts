// What `sinker run` takes, and what it gives if it does not start.
import * as shared from '../parameters.js';

const { flag, repeated, single } = shared;

export const parameters = {
  paths: shared.paths,
  job: shared.job,
  scans: single('N', 'End after this many scans'),
  for: single('TIME', 'End after this much machine time, such as 10s'),
  cycle: single('TIME', "The cycle time, such as 250us, in place of the project's"),
  realtime: flag('Keep to the wall clock'),
  simulate: flag("Run the simulated machine in place of the project's devices"),
  seed: shared.seed,
  set: shared.set,
  force: repeated('NAME=VALUE', 'Hold a variable at a value'),
  print: shared.print,
  trace: single('FILE', 'Write one CSV row for each cycle'),
  watch: repeated('NAME', 'Add a variable to the trace, the report and the scope'),
  retain: single('FILE', 'Keep RETAIN and PERSISTENT variables in this file'),
  reload: flag('Swap saved source files in while running'),
  record: single('FILE', 'Store all that enters the scan in this file'),
  replay: single('FILE', 'Repeat a recorded run in virtual time'),
  report: shared.report,
  panel: flag('Serve a page to watch and operate the run'),
  'panel-port': single('N', "The panel's port, in place of any free one"),
};

export type RunArguments = shared.ArgumentsOf<typeof parameters>;

/** The JSON of a run that did not start. */
export const NOT_STARTED = {
  status: 'error',
  scans: 0,
  seconds: 0,
  wallSeconds: 0,
  values: {},
  position: { X: 0, Y: 0, Z: 0, A: 0, B: 0, C: 0 },
};
