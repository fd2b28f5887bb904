// The commands that bring the decoder and its channel together.
import type { Job, Steps } from '../job.js';
import type { Commands, NcCommand } from './command.js';
import type { Options } from './options.js';

function* channelInit(job: Job, options: Options): Steps {
  options.flag('CMDPOS', 'ACTPOS');
  options.finish();
  yield* job.sync();
}

function* deleteMark(job: Job): Steps {
  job.emit({ kind: 'deleteMark' });
  yield* job.sync();
}

/** The decoder holds no block back, so there is nothing to push on. */
const handOver: NcCommand = { bare: () => undefined };

export const flush: Commands = {
  FLUSH: handOver,
  'FLUSH CONTINUE': handOver,
  'FLUSH WAIT': { bare: (job) => job.sync() },
  'CHANNEL INIT': { options: channelInit },
  'DEL DIST2GO': { bare: deleteMark },
};
