import { AXIS_NAMES, type RunResult, type Status, type Value } from '../../runtime/index.js';
import type { Result } from '../command.js';
import { counted } from '../words.js';

const ENDINGS: Readonly<Record<Status, string>> = {
  done: 'The job is done',
  limit: 'The limit is reached',
  stopped: 'Stopped',
  fault: 'Stopped by a fault',
};

/** `4:07`, or `2:04:07` from an hour on. */
export function clock(seconds: number): string {
  const whole = Math.floor(seconds);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const two = (number: number) => String(number).padStart(2, '0');
  return `${hours > 0 ? `${hours}:${two(minutes)}` : minutes}:${two(whole % 60)}`;
}

function span(seconds: number): string {
  if (seconds < 60) return `${Number(seconds.toPrecision(4))} s`;
  return `${clock(seconds)} ${seconds < 3600 ? 'min' : 'h'}`;
}

function position({ axes }: RunResult): string {
  const words = axes.map((value, axis) => `${AXIS_NAMES[axis]}${Number(value.toFixed(4))}`);
  return words.filter((_, axis) => axis < 3 || axes[axis] !== 0).join(' ');
}

export function summaryLines(
  result: RunResult,
  show: { withGap: boolean; moved: boolean },
): string[] {
  const { timing, wallSeconds } = result;
  const rows: [string, string | number][] = [];
  if (show.withGap) {
    rows.push(['Depth', `${result.depthMm.toFixed(3)} mm`]);
    rows.push(['Volume removed', `${result.removedMm3.toFixed(2)} mm³`]);
  }
  if (show.withGap || result.jumps > 0) rows.push(['Jumps', result.jumps]);
  if (show.withGap) rows.push(['Shorts', result.shorts]);
  if (show.moved) rows.push(['Position', position(result)]);
  const simulated = timing ? '' : `, simulated in ${span(Number(wallSeconds.toPrecision(2)))}`;
  rows.push(['Machine time', `${span(result.seconds)}${simulated}`]);
  if (timing) {
    const { p50, p99, max } = timing.lateUs;
    rows.push(['Lateness', `median ${p50} µs, p99 ${p99} µs, worst ${max} µs`]);
    rows.push(['Overruns', timing.overruns]);
  }
  const heading = `${ENDINGS[result.status]} after ${counted(result.scans, 'scan')}.`;
  return [heading, ...rows.map(([label, value]) => `  ${label.padEnd(16)}${value}`)];
}

export function resultJson(
  result: RunResult,
  values: Record<string, Value | undefined>,
  withGap: boolean,
): Result {
  const { status, scans, seconds, wallSeconds, axes, jumps, removedMm3, depthMm, shorts } = result;
  return {
    status,
    scans,
    seconds,
    wallSeconds,
    values,
    position: Object.fromEntries(AXIS_NAMES.map((name, axis) => [name, axes[axis]])),
    jumps,
    ...(withGap && { removedMm3, depthMm, shorts }),
    ...result.timing,
  };
}
