// With no panel, a job that waits would look just like one that takes long.
import { setInterval } from 'node:timers/promises';
import type { Runtime } from '../../runtime/index.js';
import type { Output } from '../output.js';

const LOOK_EVERY_MS = 1000;
/** Of machine time. The slowest finishing cut advances by some micrometres in that. */
const STALLED_MINUTES = 10;

const WATCHED = ['program_stop_r', 'dist_prog_start'].map((name) => `gpCh[0]^.bahn_state.${name}`);

/** The run's own warnings, which say more. */
const WARNINGS = ['stop-unattended', 'function-unanswered'];

const AT_A_STOP =
  'The job waits at this stop. The ST can continue it, as EdmAnswer does with ' +
  'ContinueStops := TRUE, and with --panel so can you.';

const STALLED =
  `The job has got no further in ${STALLED_MINUTES} minutes of machine time. If it waits for the ` +
  'ST, look at the feed and at generator.enable, as with --panel. Ctrl-C ends the run.';

async function watch(runtime: Runtime, output: Output, signal: AbortSignal): Promise<void> {
  let farthest = { place: '', distance: 0, seconds: 0 };
  const told = new Set<string>();
  const ticks = setInterval(LOOK_EVERY_MS, undefined, { signal });
  while (!(await ticks.next()).done) {
    const { values, seconds } = await runtime.snapshot(WATCHED);
    const [block] = (await runtime.inspect()).blocks;
    if (!block) continue;
    const [atStop, distance] = [values[0] === true, Number(values[1])];
    const place = `${block.file}:${block.line}`;
    if (place !== farthest.place || distance > farthest.distance) {
      farthest = { place, distance, seconds };
    } else if (atStop || seconds - farthest.seconds > STALLED_MINUTES * 60) {
      const warned = output.diagnostics.some(({ code }) => WARNINGS.includes(code));
      if (!warned && !told.has(place)) output.note(`${place}: ${atStop ? AT_A_STOP : STALLED}`);
      told.add(place);
    }
  }
}

export function tellOfWaits(runtime: Runtime, output: Output, signal: AbortSignal): void {
  // It ends by the signal. Whatever else breaks it is no reason to stop a machine.
  watch(runtime, output, signal).catch(() => undefined);
}
