import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

type Collect = (options: { type: 'minor' }) => void;

/**
 * Empties this thread's young generation. The cycle allocates a little until the engine has
 * optimised it, and would otherwise set off the collection of what start-up left there: two pauses
 * of several milliseconds.
 */
export function collectYoungGarbage(): void {
  // The flag holds for the whole process, and bytecode made without it is refused while it is set.
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as Collect;
  if (!globalThis.gc) setFlagsFromString('--no-expose-gc');
  // An object leaves the young generation when it survives for the second time.
  collect({ type: 'minor' });
  collect({ type: 'minor' });
}
