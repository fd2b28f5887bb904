// Sets the JavaScript engine up for a compilation, which runs much code a few thousand times each.
import { setFlagsFromString } from 'node:v8';
import { isMainThread } from 'node:worker_threads';

/** Each flag with the value to use, and the engine's own. */
const FLAGS = [
  // The engine would optimise hundreds of functions, too late to be of use, on threads that take
  // the processors from this one. With this it optimises only those that stay hot.
  ['interrupt-budget', 1_000_000, 67_584],
  // A young generation that grows saves a few collections, but costs more in fresh pages.
  ['semi-space-growth-factor', 1, 2],
] as const;

/** The flags are those of Node 20. A worker compiles beside a running scan, which they reach too. */
const APPLIES = isMainThread && process.versions.v8.startsWith('11.');

/** The engine takes no stored bytecode meanwhile, so the compiler must have been loaded. */
export async function whileCompiling<T>(compile: () => Promise<T>): Promise<T> {
  if (!APPLIES) return compile();
  setFlagsFromString(FLAGS.map(([name, value]) => `--${name}=${value}`).join(' '));
  try {
    return await compile();
  } finally {
    setFlagsFromString(FLAGS.map(([name, , usual]) => `--${name}=${usual}`).join(' '));
  }
}
