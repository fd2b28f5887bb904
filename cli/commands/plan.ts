import {
  defineCommand,
  notSupported,
  repeated,
  requirePaths,
  single,
  UsageError,
} from '../command.js';

const DIALECTS = ['nc', 'ecode', 'punch', 'turn'];

/** With no --dialect, a file's extension says which it is, and any other is NC. */
function dialectOf(job: string, given: string | undefined): string {
  if (given === undefined)
    return DIALECTS.find((name) => job.toLowerCase().endsWith(`.${name}`)) ?? 'nc';
  if (DIALECTS.includes(given)) return given;
  throw new UsageError(`There is no dialect '${given}'.`, `Use one of: ${DIALECTS.join(', ')}.`);
}

export const plan = defineCommand({
  usage: 'plan <job>',
  summary: "List a job's moves and its time, with no PLC",
  failure: { moves: [], seconds: 0 },
  options: (yargs) =>
    yargs
      .positional('job', {
        type: 'string',
        demandOption: true,
        describe: 'A job file, or a project that names one',
      })
      .option('dialect', single('dialect', "The job's format: nc"))
      .option('svg', single('svg', 'Draw the moves in this file'))
      .option('set', repeated('NAME=VALUE: what the job reads as V.E.NAME'))
      .option('skip-blocks', {
        type: 'boolean',
        nargs: 0,
        describe: 'Leave out the blocks that begin with /',
      }),

  async run(args, output) {
    const dialect = dialectOf(args.job, args.dialect);
    if (dialect !== 'nc') throw notSupported(`The dialect '${dialect}'`);
    requirePaths([args.job]);
    const { planJob } = await import('../plan/plan-job.js');
    const { job, svg, set = [], 'skip-blocks': skipBlocks = false } = args;
    return planJob({ job, svg, set, skipBlocks }, output);
  },
});
