// #TRACK CHAN: what a channel takes from the others.
import { DOWN, ESCAPE, ORBIT, type ChannelNumber } from '../../blocks/blocks.js';
import type { Job, Steps } from '../job.js';
import { Problem } from '../problem.js';
import type { Entry } from '../syntax/tree.js';
import { CHANNEL_NAMES, onlyIn, type Commands } from './command.js';
import type { Options } from './options.js';

function expectChannel(options: Options, entry: Entry | undefined, wanted: ChannelNumber): void {
  if (!entry || options.channel(entry) === wanted) return;
  const message = `${entry.key} must name the ${CHANNEL_NAMES[wanted]} channel.`;
  throw new Problem('nc-channel', message, entry, `Write ${entry.key}=${wanted}.`);
}

function trackPosition(job: Job, options: Options, source: Entry): void {
  onlyIn(job, '#TRACK CHAN ON [DYN_CS]', DOWN);
  const channel = options.channel(source);
  const superimposed = options.flag('SUPERIMPOSE');
  if (channel !== (superimposed ? ESCAPE : ORBIT)) {
    const message =
      'The escape channel is tracked with SUPERIMPOSE, and the orbit channel without.';
    throw new Problem('nc-channel', message, source, 'Write [DYN_CS=3 SUPERIMPOSE] or [DYN_CS=2].');
  }
  // Channels couple only where their share is zero, so a filter finds no jump to smooth.
  options.number('FILTER', 0, 1_000_000);
  job.tracking[superimposed ? 'escape' : 'orbit'] = true;
  job.emit({ kind: superimposed ? 'trackEscape' : 'trackOrbit', wait: options.flag('WAIT') });
}

function trackRadius(job: Job, options: Options, source: Entry): void {
  onlyIn(job, '#TRACK CHAN ON [EXTEND]', ORBIT);
  expectChannel(options, source, DOWN);
  const maxScale = options.length('MAX_SCALE', 0) ?? 0;
  const maxEquid = options.length('MAX_EQUID', 0) ?? 0;
  options.finish();
  if (maxScale === 0 && maxEquid === 0)
    options.missing('a MAX_SCALE or a MAX_EQUID greater than 0');
  job.tracking.down = true;
  job.emit({ kind: 'trackRadius', maxScale, maxEquid });
}

function trackDown(job: Job, options: Options, source: Entry): void {
  onlyIn(job, '#TRACK CHAN ON [ESCAPE]', ESCAPE);
  expectChannel(options, source, ESCAPE);
  expectChannel(options, options.entry('START_POS'), DOWN);
  const orbit = options.entry('EXTEND_PARAM');
  expectChannel(options, orbit, ORBIT);
  job.tracking.down = true;
  job.emit({ kind: 'trackDown', withOrbit: orbit !== undefined, limits: job.dynamics.feedLimits });
}

function on(job: Job, options: Options): void {
  const position = options.entry('DYN_CS', 'TRACK_CS');
  if (position) return trackPosition(job, options, position);
  const radius = options.entry('EXTEND');
  if (radius) return trackRadius(job, options, radius);
  const escape = options.entry('ESCAPE');
  if (escape) return trackDown(job, options, escape);
  options.finish();
  options.missing('DYN_CS=…, EXTEND=… or ESCAPE=…');
}

/** What the command releases. With no interface named, that is all that the job has tracked. */
function released(job: Job, options: Options): Job['tracking'] {
  const superimposed = options.flag('SUPERIMPOSE');
  const position = options.flag('DYN_CS', 'TRACK_CS') || superimposed;
  const radius = options.flag('EXTEND');
  const escape = options.flag('ESCAPE');
  if (position) onlyIn(job, '#TRACK CHAN OFF [DYN_CS]', DOWN);
  if (radius) onlyIn(job, '#TRACK CHAN OFF [EXTEND]', ORBIT);
  if (escape) onlyIn(job, '#TRACK CHAN OFF [ESCAPE]', ESCAPE);
  if (!position && !radius && !escape) return { ...job.tracking };
  return { escape: superimposed, orbit: position && !superimposed, down: radius || escape };
}

function* off(job: Job, options: Options): Steps {
  const { escape, orbit, down } = released(job, options);
  // Going on from anywhere but the real position is never safe, and reading it costs nothing here.
  options.flag('NO_POS_SYNC');
  options.finish();
  if (escape) job.emit({ kind: 'untrackEscape' });
  if (orbit) job.emit({ kind: 'untrackOrbit' });
  if (down) job.emit({ kind: 'untrackDown' });
  job.tracking.escape &&= !escape;
  job.tracking.orbit &&= !orbit;
  job.tracking.down &&= !down;
  yield* job.syncIfBusy();
}

export const trackChannel: Commands = {
  'TRACK CHAN ON': { options: on },
  'TRACK CHAN OFF': { options: off },
};
