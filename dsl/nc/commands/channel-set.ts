// #CHANNEL SET, and the commands that clear what a channel has stored.
import { ORBIT } from '../../blocks/blocks.js';
import type { Job } from '../job.js';
import { onlyIn, type Commands } from './command.js';
import type { Options } from './options.js';

const MM_PER_SECOND = { 'UM/S': 1e-3, 'NM/S': 1e-6 };

function set(job: Job, options: Options): void {
  if (options.isEmpty) options.missing('a setting');
  const unit = options.choice('EXT_FEEDRATE_RESOLUTION', ['UM/S', 'NM/S']);
  if (unit) job.emit({ kind: 'feedResolution', mmPerSecond: MM_PER_SECOND[unit] });
  const wait = options.onOrOff('EXT_FEEDRATE_WAIT');
  if (wait !== undefined) job.emit({ kind: 'waitForFeed', on: wait });
  const fast = options.onOrOff('FAST_FORWARD_IN_CENTER');
  if (fast !== undefined) {
    onlyIn(job, 'FAST_FORWARD_IN_CENTER', ORBIT);
    job.emit({ kind: 'fastForward', on: fast });
  }
}

export const channelSettings: Commands = {
  'CHANNEL SET': { options: set },
  'BACKWARD STORAGE CLEAR': { bare: (job) => job.emit({ kind: 'clearHistory' }) },
  'DISTANCE PROG START CLEAR': { bare: (job) => job.emit({ kind: 'clearDistance' }) },
};
