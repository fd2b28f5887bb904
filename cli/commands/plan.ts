import { PART_CHOICES } from '../../dsl/punch/press.js';
import { defineCommand, repeated, requirePaths, single, UsageError } from '../command.js';

const DIALECTS = ['nc', 'ecode', 'punch', 'turn'];

/** With no --dialect, a file's extension says which it is. Undefined leaves it to the runtime. */
function dialectOf(job: string, given: string | undefined): string | undefined {
  if (given === undefined) return DIALECTS.find((name) => job.toLowerCase().endsWith(`.${name}`));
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
      .option('dialect', single('dialect', "The job's format: nc, ecode, punch or turn"))
      .option('svg', single('svg', 'Draw the moves in this file'))
      .option('set', repeated('NAME=VALUE: what the job reads as V.E.NAME'))
      .option('parts', single('parts', 'The parts of a punch job: all, trial or remaining'))
      .option('skip-blocks', {
        type: 'boolean',
        nargs: 0,
        describe: 'Leave out the blocks that begin with /',
      }),

  async run(args, output) {
    const dialect = dialectOf(args.job, args.dialect);
    const parts = PART_CHOICES.find((choice) => choice === args.parts);
    if (parts !== args.parts)
      throw new UsageError(`--parts takes one of: ${PART_CHOICES.join(', ')}.`);
    requirePaths([args.job]);
    const { planJob } = await import('../plan/plan-job.js');
    const { job, svg, set = [], 'skip-blocks': skipBlocks = false } = args;
    return planJob({ job, dialect, svg, set, skipBlocks, parts }, output);
  },
});
