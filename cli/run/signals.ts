import type { Runtime } from '../../runtime/index.js';
import type { Output } from '../output.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** A signal that follows sooner is no second thought: npm repeats the one from the terminal. */
const GRACE_MS = 3000;

/** Turns Ctrl-C and its kind into a safe stop. If that drags on, another one ends the process. */
export function stopOnSignals(output: Output) {
  let runtime: Runtime | undefined;
  let signalledAt: number | undefined;
  const signalled = new AbortController();
  // If the stop fails, so does the run, which reports it.
  const stop = () => void runtime?.stop().catch(() => undefined);
  const onSignal = (signal: NodeJS.Signals) => {
    if (signalledAt === undefined) {
      signalledAt = performance.now();
      if (output.interactive) output.note('');
      stop();
      signalled.abort();
    } else if (performance.now() - signalledAt > GRACE_MS) {
      process.off(signal, onSignal);
      process.kill(process.pid, signal);
    }
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  return {
    signal: signalled.signal,
    /** Call this just before the run. A signal that came while it was starting takes effect now. */
    attach(started: Runtime): void {
      runtime = started;
      if (signalledAt !== undefined) stop();
    },
    detach(): void {
      runtime = undefined;
    },
  };
}
