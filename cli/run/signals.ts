import type { Runtime } from '../../runtime/index.js';
import type { Output } from '../output.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Turns Ctrl-C and its kind into a safe stop. A second signal does not cut the stop short: npm
 * passes on the one that the terminal has sent already.
 */
export function stopOnSignals(output: Output) {
  let runtime: Runtime | undefined;
  let signalled = false;
  // If the stop fails, so does the run, which reports it.
  const stop = () => void runtime?.stop().catch(() => undefined);
  const onSignal = () => {
    if (signalled) return;
    signalled = true;
    if (output.interactive) output.note('');
    stop();
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  return {
    /** Call this just before the run. A signal that came while it was starting takes effect now. */
    attach(started: Runtime): void {
      runtime = started;
      if (signalled) stop();
    },
    detach(): void {
      runtime = undefined;
    },
  };
}
