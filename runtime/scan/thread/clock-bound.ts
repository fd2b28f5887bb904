// The parts of the cycle that depend on the wall clock, each beside what repeats it in a replay.
import { type DecoderLink, Turn, Turns } from '../decoding/mailbox.js';
import type { RemoteDecoding } from '../decoding/remote-motion.js';
import { countingWatchdog, type RunningScan, type Verdict, type Watchdog } from '../watchdog.js';
import type { Pacer } from './pacer.js';
import { Flag, type Setup } from './protocol.js';
import type { Moment, Timeline } from './timeline.js';

/** A scan of more ticks than this is not waited for when the user asks to stop. */
const STUCK_TICKS = 100;

function byTheClock(scan: RunningScan, pacer: Pacer, timeline: Timeline, now: Moment): Verdict {
  if (scan.taskTicks === 1) pacer.startCpuTimer();
  while (pacer.claimDueCycle()) {
    timeline.tell('standIn', now);
    scan.standIn();
  }
  return pacer.cpuTimerExceeds(scan.watchdogNs) ? 'spent' : 'go';
}

function byTheScript(scan: RunningScan, timeline: Timeline, now: Moment): Verdict {
  while (timeline.comes('standIn', now)) scan.standIn();
  return timeline.comes('spent', now) ? 'spent' : 'go';
}

export function threadWatchdog(
  setup: Setup,
  pacer: Pacer | undefined,
  timeline: Timeline,
): Watchdog {
  const now = { at: 0, scan: 0, tick: 0 };
  return (scan) => {
    now.tick = scan.scans === now.scan ? now.tick + 1 : 1;
    now.scan = scan.scans;
    now.at = scan.ticks;
    let verdict: Verdict;
    if (pacer) verdict = byTheClock(scan, pacer, timeline, now);
    else if (setup.replaysRealTime) verdict = byTheScript(scan, timeline, now);
    else verdict = countingWatchdog(scan);
    const impatient = scan.taskTicks > STUCK_TICKS && Atomics.load(setup.flags, Flag.stop) !== 0;
    if (verdict === 'go' && (impatient || timeline.comes('abandoned', now))) verdict = 'abandoned';
    if (verdict !== 'go') timeline.tell(verdict, now);
    return verdict;
  };
}

/** Another compiler may give a scan fewer ticks. Its recorded cycles then come at its end. */
export function remainingStandIns(timeline: Timeline): (scan: RunningScan) => void {
  const end = { at: -1, scan: 0, tick: Infinity };
  return (scan) => {
    end.scan = scan.scans;
    while (timeline.comes('standIn', end)) scan.standIn();
  };
}

export function remoteDecoding(
  link: DecoderLink,
  setup: Setup,
  timeline: Timeline,
): RemoteDecoding {
  const turns = new Turns(link.mailbox.head);
  const look = { at: 0, scan: 0, tick: 0 };
  function arrived(): boolean {
    look.at++;
    if (setup.replaysRealTime) {
      if (timeline.comes('decoderLate', look)) return false;
      // Only a stop ends the wait: the recorded run did find the mailbox here.
      while (turns.is(Turn.worker) && Atomics.load(setup.flags, Flag.stop) === 0) {
        turns.sleepDuring(Turn.worker);
      }
    }
    if (turns.is(Turn.scan)) return true;
    timeline.tell('decoderLate', look);
    return false;
  }
  return { ...link, program: 0, arrived };
}
