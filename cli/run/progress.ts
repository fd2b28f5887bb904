import { setTimeout as delay } from 'node:timers/promises';
import {
  type Build,
  estimateJob,
  type JobEstimate,
  type Limit,
  type Runtime,
  type Snapshot,
} from '../../runtime/index.js';
import type { Output } from '../output.js';
import { clock } from './summary.js';

const BAR_WIDTH = 24;
const REDRAW_MS = 100;
/** Into a file or a pipe go whole lines: one a second at first, then ever fewer. */
const FIRST_LINE_MS = 1000;
const LONGEST_PAUSE_MS = 60_000;

interface Run {
  readonly build: Build;
  readonly job: string | undefined;
  readonly limit: Limit;
  readonly realtime: boolean;
}

/** The share of the run that is done, by whichever of its ends is nearest. */
function shareDone({ build, limit }: Run, estimate: JobEstimate | undefined, now: Snapshot) {
  const top = build.executable.settings.gap?.workpiece.top;
  const shares = [
    limit.scans && now.scans / limit.scans,
    limit.seconds && now.seconds / limit.seconds,
    estimate &&
      (top === undefined ? now.seconds / estimate.seconds : now.depthMm / (top - estimate.lowestZ)),
  ].filter((share) => share !== undefined && Number.isFinite(share)) as number[];
  return shares.length > 0 ? Math.min(1, Math.max(0, ...shares)) : undefined;
}

/** With no end in sight, a block wanders to and fro. */
export function bar(share: number | undefined, frame: number): string {
  const room = BAR_WIDTH - 3;
  const cells =
    share === undefined
      ? `${'░'.repeat(room - Math.abs((frame % (2 * room)) - room))}███`
      : '█'.repeat(Math.round(share * BAR_WIDTH));
  return cells.padEnd(BAR_WIDTH, '░');
}

async function draw(
  runtime: Runtime,
  run: Run,
  estimate: () => Promise<JobEstimate | undefined> | undefined,
  output: Output,
  signal: AbortSignal,
): Promise<void> {
  const withGap = run.build.executable.settings.gap !== undefined;
  const ownGap = runtime.symbols.roots.some(
    ({ name, standard }) => !standard && /^gap$/i.test(name),
  );
  for (let frame = 0; ; frame++) {
    const pause = Math.min(FIRST_LINE_MS * Math.max(1, frame - 10), LONGEST_PAUSE_MS);
    await delay(output.interactive ? REDRAW_MS : pause, undefined, { signal });
    const expected = await estimate();
    const now = await runtime.snapshot(withGap && !ownGap ? ['gap.volts'] : []);
    signal.throwIfAborted();
    const figures = [
      bar(shareDone(run, expected, now), frame),
      withGap ? `depth ${now.depthMm.toFixed(3)} mm` : `scan ${now.scans}`,
      ...now.values.map((volts) => `gap ${Number(volts).toFixed(0).padStart(3)} V`),
      `time ${clock(now.seconds)}`,
    ].join('  ');
    if (output.interactive) output.status(figures);
    else output.note(figures);
  }
}

/** Shows a bar with the depth, the gap voltage and the machine time, until the signal. */
export async function showProgress(
  runtime: Runtime,
  run: Run,
  output: Output,
  signal: AbortSignal,
): Promise<void> {
  // A log of a plain PLC program is better off without a line for each second.
  if (!output.interactive && !run.build.executable.settings.gap) return;
  let made: Promise<JobEstimate | undefined> | undefined;
  const estimate = () =>
    run.job === undefined ? undefined : (made ??= estimateJob(run.build, run.job));
  // The estimate holds up this thread, and with it Ctrl-C. In virtual time it is put off until
  // there is something to draw, so that a short run does not pay for it.
  if (run.realtime) await estimate();
  // It ends by the signal. Whatever else breaks it is no reason to stop a machine.
  draw(runtime, run, estimate, output, signal).catch(() => undefined);
}
