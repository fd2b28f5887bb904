import type { Argv } from 'yargs';
import { defineCommand, repeated, single } from '../command.js';

function options(yargs: Argv) {
  const flag = (describe: string) => ({ type: 'boolean', nargs: 0, describe }) as const;
  return yargs
    .positional('paths', {
      type: 'string',
      array: true,
      default: ['.'],
      describe: 'A project folder, or source files',
    })
    .option('job', single('job', 'The NC program to run'))
    .option('scans', single('scans', 'End after this many scans'))
    .option('for', single('for', 'End after this much machine time, such as 10s'))
    .option('cycle', single('cycle', 'The cycle time, such as 250us'))
    .option('realtime', flag('Keep to the wall clock'))
    .option('simulate', flag("Run the simulated machine in place of the project's devices"))
    .option('seed', single('seed', 'Seed the simulated gap'))
    .option('set', repeated('NAME=VALUE: write a variable before the first scan'))
    .option('force', repeated('NAME=VALUE: hold a variable at a value'))
    .option('print', repeated('Print a variable at the end'))
    .option('trace', single('trace', 'Write one CSV row for each cycle'))
    .option('watch', repeated('Add a variable to the trace, the report and the scope'))
    .option('retain', single('retain', 'Keep RETAIN and PERSISTENT variables in this file'))
    .option('reload', flag('Swap saved source files in while running'))
    .option('record', single('record', 'Store all that enters the scan in this file'))
    .option('replay', single('replay', 'Repeat a recorded run in virtual time'))
    .option('report', single('report', 'Write a report of the run as one HTML file'))
    .option('panel', flag('Serve a page to watch and operate the run'))
    .option('panel-port', single('panel-port', "The panel's port, in place of any free one"));
}

export type RunArguments = ReturnType<typeof options> extends Argv<infer Args> ? Args : never;

/** The JSON of a run that did not start. */
export const NOT_STARTED = {
  status: 'error',
  scans: 0,
  seconds: 0,
  wallSeconds: 0,
  values: {},
  position: { X: 0, Y: 0, Z: 0, A: 0, B: 0, C: 0 },
};

export const run = defineCommand({
  usage: 'run [paths..]',
  summary: 'Run a project on the simulated machine, or on its devices',
  failure: NOT_STARTED,
  options,
  run: async (args, output) => (await import('../run/execute.js')).execute(args, output),
});
