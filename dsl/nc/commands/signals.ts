// #SIGNAL and #WAIT between channels.
import type { ChannelNumber } from '../../blocks/blocks.js';
import type { Job, Steps } from '../job.js';
import { Problem } from '../problem.js';
import type { Commands } from './command.js';
import type { Options } from './options.js';

function partners(job: Job, options: Options): ChannelNumber[] {
  return options.all('CH').map((entry) => {
    const channel = options.channel(entry);
    if (channel !== job.host.channel) return channel;
    throw new Problem(
      'nc-channel',
      `CH must name another channel: this is channel ${channel}.`,
      entry,
    );
  });
}

function signal(job: Job, options: Options): void {
  const id = options.id('ID');
  const receivers = partners(job, options);
  if (receivers.length === 0) options.missing('CH=…');
  for (const to of receivers) job.emit({ kind: 'signal', id, to });
}

function wait(job: Job, options: Options): void {
  const id = options.id('ID');
  const senders = partners(job, options);
  if (senders.length === 0) job.emit({ kind: 'waitSignal', id });
  for (const from of senders) job.emit({ kind: 'waitSignal', id, from });
}

/** Without SYN it is the decoder that waits, so what follows is worked out after the signal. */
function* waitInDecoder(job: Job, options: Options): Steps {
  wait(job, options);
  options.finish();
  yield* job.sync();
}

export const signals: Commands = {
  SIGNAL: { options: signal },
  'SIGNAL SYN': { options: signal },
  WAIT: { options: waitInDecoder },
  'WAIT SYN': { options: wait },
};
