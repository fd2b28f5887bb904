import { defineCommand } from '../command.js';
import { NOT_TUNED, parameters } from '../tune/parameters.js';

export const tune = defineCommand({
  name: 'tune',
  summary: 'Run a job over ranges of variables, and rank the settings',
  failure: NOT_TUNED,
  parameters,
  examples: [
    [
      'sinker tune --vary main.jumps.Interval=100ms..500ms --csv jumps.csv',
      'Find the jump interval that sinks the cavity soonest',
    ],
  ],
  run: async (args, output) => (await import('../tune/execute.js')).execute(args, output),
});
