// Preloaded into a command under test. At its exit it writes what the process cost to descriptor 3.
import { existsSync, readFileSync, writeSync } from 'node:fs';

export interface Cost {
  /** Of all threads. */
  readonly cpuSeconds: number;
  readonly peakMb: number;
}

const STATUS = '/proc/self/status';

/** Linux counts the parent's memory at the fork into maxRSS, but not into VmHWM. */
function peakKib(): number {
  const own = existsSync(STATUS) && /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'));
  return own ? Number(own[1]) : process.resourceUsage().maxRSS;
}

process.on('exit', () => {
  const { user, system } = process.cpuUsage();
  const cost: Cost = { cpuSeconds: (user + system) / 1e6, peakMb: (peakKib() * 1024) / 1e6 };
  writeSync(3, JSON.stringify(cost));
});
