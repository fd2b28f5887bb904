import type { Argv } from 'yargs';
import { defineCommand, repeated, single } from '../command.js';

function options(yargs: Argv) {
  return yargs
    .positional('paths', {
      type: 'string',
      array: true,
      default: ['.'],
      describe: 'A project folder, or source files',
    })
    .option('vary', repeated('NAME=VALUES: a list such as 1,2,4, or a range such as 0.5..2:0.25'))
    .option('seeds', single('seeds', 'Run each setting with the seeds 1 to N (default 3)'))
    .option('rank', single('rank', 'time (default), wear, roughness, shorts or a --print NAME'))
    .option('csv', single('csv', 'Write every setting to this file'))
    .option('report', single('report', 'Plot the sweep in this HTML file'))
    .option('job', single('job', 'The job to run'))
    .option('set', repeated('NAME=VALUE: write a variable in every run'))
    .option('print', repeated('Also measure this variable at the end of each run'))
    .option('for', single('for', 'Give a run up after this much machine time (default 4h)'))
    .option('threads', single('threads', 'How many runs at a time (default: one for each core)'));
}

export type TuneArguments = ReturnType<typeof options> extends Argv<infer Args> ? Args : never;

export const NOT_TUNED = { runs: 0, settings: [] };

export const tune = defineCommand({
  usage: 'tune [paths..]',
  summary: 'Run a job over ranges of variables, and rank the settings',
  failure: NOT_TUNED,
  options,
  run: async (args, output) => (await import('../tune/execute.js')).execute(args, output),
});
