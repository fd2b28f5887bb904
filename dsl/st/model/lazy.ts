import { nested } from './depth.js';

/**
 * Computes a value on first use, so that declarations may come in any order and a library costs
 * only what is used of it. `circular` answers when the computation needs its own result, or lies
 * too deep in others.
 */
export function lazy<T>(compute: () => T, circular: (tooDeep: boolean) => T): () => T {
  let known: { value: T } | undefined;
  let computing = false;
  return () => {
    if (known) return known.value;
    if (computing) return circular(false);
    computing = true;
    known = { value: nested(compute, () => circular(true)) };
    return known.value;
  };
}

/** For a value that an earlier stage guarantees. Its absence is a fault of the compiler. */
export function present<T>(value: T | undefined, what = 'a value'): T {
  if (value === undefined) throw new Error(`The compiler expected ${what}.`);
  return value;
}
