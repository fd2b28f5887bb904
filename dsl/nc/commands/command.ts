import type { ChannelNumber } from '../../blocks/blocks.js';
import type { Job, Steps } from '../job.js';
import { Problem, type Range } from '../problem.js';
import type { Group } from '../syntax/tree.js';
import type { Options } from './options.js';

/** How a block calls a `#` command. */
export interface Invocation extends Range {
  /** Such as `#CS ON`. */
  readonly name: string;
  readonly groups: readonly Group[];
}

interface Waits<Arguments> {
  (job: Job, given: Arguments): Steps;
}
interface Returns<Arguments> {
  (job: Job, given: Arguments): void;
}
export type Handler<Arguments> = Waits<Arguments> | Returns<Arguments>;

/** A command takes nothing, one bracket of named options, or brackets that it reads itself. */
export type NcCommand =
  | { readonly bare: Handler<Invocation> }
  | { readonly options: Handler<Options> }
  | { readonly groups: Handler<Invocation> };

/** By the words after the `#`. */
export type Commands = Readonly<Record<string, NcCommand>>;

export const CHANNEL_NAMES: Readonly<Record<ChannelNumber, string>> = {
  1: 'down',
  2: 'orbit',
  3: 'escape',
};

export function onlyIn(job: Job, what: string, ...channels: ChannelNumber[]): void {
  const { channel } = job.host;
  if (channels.includes(channel)) return;
  const wanted = channels.map((number) => CHANNEL_NAMES[number]).join(' or ');
  const message = `${what} belongs in the ${wanted} channel, and this is the ${CHANNEL_NAMES[channel]} channel.`;
  const hint = `The job runs in the down channel. It starts the others' files with #MC_MovePath.`;
  throw new Problem('nc-channel', message, undefined, hint);
}

/** For a command that closes what was never opened, or opens what is still open. */
export function outOfTurn(message: string, range?: Range): Problem {
  return new Problem('nc-structure', message, range);
}
