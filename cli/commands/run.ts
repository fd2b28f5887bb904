import { defineCommand } from '../command.js';
import { NOT_STARTED, parameters } from '../run/parameters.js';

export const run = defineCommand({
  name: 'run',
  summary: 'Run a project on the simulated machine, or on its devices',
  failure: NOT_STARTED,
  parameters,
  examples: [
    ['sinker run --panel', 'Run the project in this folder, and watch it in a browser'],
    ['sinker run --for 10s --trace trace.csv --watch gap.volts', 'Trace its first ten seconds'],
    ['sinker run --scans 100 --print main.servo.Feed', 'Run 100 scans, and see a variable'],
  ],
  run: async (args, output) => (await import('../run/execute.js')).execute(args, output),
});
