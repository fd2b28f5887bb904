// #MC_MovePath, #MCV_GroupResetForced and #WAIT MC_Status: jobs in other channels.
import { DOWN, type ChannelNumber } from '../../blocks/blocks.js';
import type { JobStatus } from '../../blocks/decoder.js';
import { decodeNcFile } from '../decoder.js';
import type { Job, Steps } from '../job.js';
import { Problem, unsupported } from '../problem.js';
import { Macros } from '../text/macros.js';
import { STATUS_NUMBERS } from '../values/constants.js';
import type { Value } from '../values/evaluate.js';
import type { Commands, NcCommand } from './command.js';
import type { Options } from './options.js';
import { hasEnded } from './started-jobs.js';

const PARAMETER_COUNT = 20;
const STATUSES = Object.keys(STATUS_NUMBERS) as JobStatus[];

/** How every job runs here: from its channel's position, in the default modes, with no logs. */
const FIXED_SETTINGS = [
  ['InitializeOnActualPosition', 'ON'],
  ['SetDefaultConfig', 'ON'],
  ['ReportSceneSample', 'OFF'],
  ['ReportSceneSampling', 'OFF'],
  ['ReportRunTimeMeasure', 'OFF'],
  ['ReportAxesPositionSample', 'OFF'],
] as const;

function otherChannel(job: Job, options: Options): ChannelNumber {
  const entry = options.need('CH');
  const channel = options.channel(entry);
  if (channel !== job.host.channel && channel !== DOWN) return channel;
  const message = `${options.command} cannot command its own channel or the down channel.`;
  throw new Problem('nc-channel', message, entry, 'To run a file in this channel, call it with L.');
}

function parametersOf(options: Options): Map<string, Value> {
  const parameters = new Map<string, Value>();
  for (let number = 1; number <= PARAMETER_COUNT; number++) {
    const value = options.value(`@PL${number}`);
    if (value !== undefined) parameters.set(`@PL${number}`, value);
  }
  return parameters;
}

function checkSettings(job: Job, options: Options): void {
  for (const [key, fixed] of FIXED_SETTINGS) {
    const given = options.choice(key, ['ON', 'OFF', 'USE_ACTUAL']) ?? fixed;
    if (given === fixed || given === 'USE_ACTUAL') continue;
    job.warn(unsupported(`${key}=${given}`, options.range, `The job runs as with ${fixed}.`));
  }
}

function* movePath(job: Job, options: Options): Steps {
  yield* job.syncIfBusy();
  const channel = otherChannel(job, options);
  const id = options.id('JobID', 'ID');
  const file = options.need('FileName');
  const path = job.files.find(options.textOf(file), job.block.file, file);
  const parameters = parametersOf(options);
  checkSettings(job, options);
  options.finish();
  const start = { folder: job.start.folder, parameters, macros: new Macros(job.macros) };
  job.started.add(id, channel, () =>
    job.host.startJob(channel, (host) => decodeNcFile(path, host, start)),
  );
}

function* reset(job: Job, options: Options): Steps {
  const channel = otherChannel(job, options);
  const id = options.id('JobID', 'ID');
  options.finish();
  yield* job.syncIfBusy();
  job.started.add(id, channel, () => job.host.resetChannel(channel));
}

/** A job can pass a status within one cycle, so one that it has left behind counts as reached. */
function hasReached(status: JobStatus, wanted: JobStatus): boolean {
  const passing = STATUS_NUMBERS[wanted] < STATUS_NUMBERS.done;
  return status === wanted || (passing && STATUS_NUMBERS[status] > STATUS_NUMBERS[wanted]);
}

function* waitForStatus(job: Job, options: Options): Steps {
  const id = options.id('JobID', 'ID');
  const named = STATUSES.filter((status) => options.flag(`MC_${status}`, status));
  options.finish();
  const wanted: JobStatus[] = named.length > 0 ? named : ['done', 'aborted'];
  const started = job.started.get(id, options.range);
  while (!wanted.some((status) => hasReached(started.job.status, status))) {
    if (hasEnded(started.job)) {
      const name = `MC_${started.job.status.toUpperCase()}`;
      const message = `Job ${id} has ended as ${name}, so this block would wait for ever.`;
      throw new Problem('nc-job', message, undefined, `Add ${name} to what it waits for.`);
    }
    yield* job.pause({ kind: 'waitJob', channel: started.channel, origin: job.origin() });
  }
  started.seen = STATUS_NUMBERS[started.job.status];
}

/** With or without SYN, a job command waits for the blocks before it. */
function spellings(names: string[], command: NcCommand): Commands {
  return Object.fromEntries(
    names.flatMap((name) => [name, `${name} SYN`]).map((name) => [name, command]),
  );
}

export const jobs: Commands = {
  ...spellings(['MC_MOVEPATH', 'MC MOVEPATH'], { options: movePath }),
  ...spellings(['MCV_GROUPRESETFORCED', 'MC_GROUPRESETFORCED', 'MCV_GRPRESETFORCED'], {
    options: reset,
  }),
  'WAIT MC_STATUS': { options: waitForStatus },
};
