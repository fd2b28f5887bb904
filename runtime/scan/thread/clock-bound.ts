// The parts of the cycle that depend on the wall clock, each beside what repeats it in a replay.
import { type DecoderLink, Slot, Turn } from '../decoding/mailbox.js';
import type { RemoteDecoding } from '../decoding/remote-motion.js';
import { countingWatchdog, type RunningScan, type Verdict, type Watchdog } from '../watchdog.js';
import type { Pacer } from './pacer.js';
import { Flag, type Setup } from './protocol.js';
import type { Timeline } from './timeline.js';

/** A scan of more ticks than this is not waited for when the user asks to stop. */
const STUCK_TICKS = 100;

function byTheClock(scan: RunningScan, pacer: Pacer, timeline: Timeline): Verdict {
  if (scan.taskTicks === 1) pacer.startCpuTimer();
  while (pacer.claimDueCycle()) {
    timeline.tell('standIn', scan.ticks);
    scan.standIn();
  }
  return pacer.cpuTimerExceeds(scan.watchdogNs) ? 'spent' : 'go';
}

function byTheScript(scan: RunningScan, timeline: Timeline): Verdict {
  while (timeline.comes('standIn', scan.ticks)) scan.standIn();
  return timeline.comes('spent', scan.ticks) ? 'spent' : 'go';
}

export function threadWatchdog(
  setup: Setup,
  pacer: Pacer | undefined,
  timeline: Timeline,
): Watchdog {
  return (scan) => {
    let verdict: Verdict;
    if (pacer) verdict = byTheClock(scan, pacer, timeline);
    else verdict = setup.replaysRealTime ? byTheScript(scan, timeline) : countingWatchdog(scan);
    const impatient = scan.taskTicks > STUCK_TICKS && Atomics.load(setup.flags, Flag.stop) !== 0;
    if (verdict === 'go' && (impatient || timeline.comes('abandoned', scan.ticks)))
      verdict = 'abandoned';
    if (verdict !== 'go') timeline.tell(verdict, scan.ticks);
    return verdict;
  };
}

export function remoteDecoding(
  link: DecoderLink,
  setup: Setup,
  timeline: Timeline,
): RemoteDecoding {
  const { head } = link.mailbox;
  let looks = 0;
  function arrived(): boolean {
    looks++;
    if (setup.replaysRealTime) {
      if (timeline.comes('decoderLate', looks)) return false;
      // Only a stop ends the wait: the recorded run did find the mailbox here.
      while (
        Atomics.load(head, Slot.turn) !== Turn.scan &&
        Atomics.load(setup.flags, Flag.stop) === 0
      ) {
        Atomics.wait(head, Slot.turn, Turn.worker, 100);
      }
    }
    if (Atomics.load(head, Slot.turn) === Turn.scan) return true;
    timeline.tell('decoderLate', looks);
    return false;
  }
  return { ...link, program: 0, arrived };
}
