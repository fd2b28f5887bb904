// How late the cycles of the example begin, beside a bare C loop that runs at the same time.
import { execFile } from 'node:child_process';
import { setImmediate as yieldToEvents } from 'node:timers/promises';
import { promisify } from 'node:util';
import { Runtime } from '../runtime/index.js';
import { buildC, buildProject, EXAMPLE, expectEqual, printTable } from './tools.js';

const CYCLES = 10_000;

/** Keeps this thread allocating, with enough survivors for full collections too. */
async function makeGarbage(signal: AbortSignal): Promise<void> {
  const survivors: object[][] = [];
  for (let round = 0; !signal.aborted; round++) {
    survivors[round % 100] = Array.from({ length: 10_000 }, (_, at) => ({
      at,
      text: `item ${at}`,
    }));
    await yieldToEvents();
  }
}

async function measure(loop: string, busy: boolean) {
  const { build, job } = await buildProject(EXAMPLE);
  const runtime = await Runtime.start(build, { job, realtime: true });
  const ended = new AbortController();
  const [{ stdout }, { status, timing }] = await Promise.all([
    promisify(execFile)(loop, [String(CYCLES), '1000']),
    runtime.run({ scans: CYCLES }).finally(() => ended.abort()),
    busy && makeGarbage(ended.signal),
  ]);
  await runtime.close();
  expectEqual('The status', status, 'limit');
  const [p50 = NaN, p99 = NaN, max = NaN, overruns = NaN] = stdout.split(' ').map(Number);
  const ours = timing?.lateUs ?? { p50: NaN, p99: NaN, max: NaN };
  const load = busy ? 'main thread collecting garbage' : 'main thread idle';
  return [
    [`C loop, ${load}`, p50, p99, max, '', overruns],
    [
      `Sinker, ${load}`,
      ours.p50,
      ours.p99,
      ours.max,
      (ours.p99 / p99).toFixed(2),
      timing?.overruns ?? NaN,
    ],
  ];
}

/** Ten seconds of the example at a 250 µs cycle, and of the C loop at the same time. */
export async function overrunsAt250Us(): Promise<{ sinker: number; c: number }> {
  const scans = 40_000;
  const loop = buildC('sleep-loop');
  const { build, job } = await buildProject(EXAMPLE, { cycleNs: 250_000 });
  const runtime = await Runtime.start(build, { job, realtime: true });
  const [{ stdout }, { status, timing }] = await Promise.all([
    promisify(execFile)(loop, [String(scans), '250']),
    runtime.run({ scans }),
  ]);
  await runtime.close();
  expectEqual('The status', status, 'limit');
  return { sinker: timing?.overruns ?? NaN, c: Number(stdout.split(' ')[3]) };
}

export async function lateness(): Promise<void> {
  const loop = buildC('sleep-loop');
  const rows = [...(await measure(loop, false)), ...(await measure(loop, true))];
  printTable([['', 'p50, µs', 'p99, µs', 'worst, µs', 'p99 ratio', 'overruns'], ...rows]);
}
