// Finds channels that would wait for each other for ever.
import { error, type Diagnostic } from '../../dsl/source/diagnostic.js';
import type { Feeder, Waiting } from './feeder.js';
import { CHANNEL_NAMES } from './problems.js';

const nameOf = (channel: number) => `the ${CHANNEL_NAMES[channel - 1] ?? ''} channel`;

function describe(channel: number, waiting: Waiting | undefined): string {
  if (waiting === undefined) return `${nameOf(channel)} has no job`;
  const { what, signal, location } = waiting;
  const other = waiting.channel === undefined ? 'any channel' : nameOf(waiting.channel);
  const needs = {
    signal: `signal ${signal} from ${other}`,
    coupling: `${other} to open its interface`,
    job: `a job in ${other}`,
  };
  const place = location === undefined ? '' : ` at ${location.file}:${location.line}`;
  return `${nameOf(channel)} waits${place} for ${needs[what]}`;
}

/** The down channel is stuck if every channel that could end its wait is idle or stuck as well. */
export function findDeadlock(down: Feeder, feeders: readonly Feeder[]): Diagnostic | undefined {
  const involved = new Map([[down, down.waiting()]]);
  for (const [feeder, waiting] of involved) {
    if (waiting === undefined) {
      if (feeder.busy) return undefined;
      continue;
    }
    for (const other of feeders) {
      const couldEndIt = waiting.channel === undefined || waiting.channel === other.channel;
      if (couldEndIt && !involved.has(other)) involved.set(other, other.waiting());
    }
  }
  const location = involved.get(down)?.location;
  if (location === undefined) return undefined;
  const waits = Array.from(involved, ([feeder, waiting]) => describe(feeder.channel, waiting));
  return error(
    'deadlock',
    location,
    `The channels would wait for ever: ${waits.join(', and ')}.`,
    'Give each #WAIT a #SIGNAL with the same ID, which the other channel reaches before it waits.',
  );
}
