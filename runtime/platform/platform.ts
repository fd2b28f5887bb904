// All that the TypeScript asks of the operating system and Node does not make the same everywhere.
// system.h is the C++ half. SINKER_PLATFORM=portable selects the fallback of both on Linux too.
import { closeSync, openSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { constants, setPriority } from 'node:os';
import { loadAddon } from '../native/addon.js';
import { tryClaim } from './claim.js';

/** How one thread sleeps on the first of some shared words, and another wakes it. */
export interface Waking {
  /** Sleeps while the word holds `value`, for at most `ns`. It may return sooner. */
  waitWhile(words: Int32Array, value: number, ns: number): void;
  wake(words: Int32Array): void;
}

interface NativeSystem extends Waking {
  lockMemory(bytes: Uint8Array): boolean;
  /** Undefined where the system, or this file system, has no locks. */
  tryLockFile(descriptor: number): boolean | undefined;
}

const isLinux = () => process.platform === 'linux' && process.env.SINKER_PLATFORM !== 'portable';

/** Paths have drive letters and backslashes. */
export const WINDOWS_PATHS = process.platform === 'win32';

/** Keeps a buffer from being paged out, and returns whether that was granted. */
export function lockMemory(buffer: ArrayBufferLike): boolean {
  return loadAddon<NativeSystem>().lockMemory(new Uint8Array(buffer));
}

/**
 * `Atomics.notify` takes a lock that the whole process shares, so a sleeper that loses its CPU at
 * the wrong moment holds up the scan for milliseconds. Linux has a way without one.
 */
export function waking(): Waking {
  if (isLinux()) return loadAddon<NativeSystem>();
  return {
    waitWhile: (words, value, ns) => Atomics.wait(words, 0, value, ns / 1e6),
    wake: (words) => Atomics.notify(words, 0),
  };
}

/** Only Linux lowers the calling thread alone. Elsewhere this would lower the scan with it. */
export function lowerThreadPriority(): void {
  if (isLinux()) setPriority(constants.priority.PRIORITY_LOW);
}

/** Makes a rename in the folder outlast a power cut. Not every system can open or flush a folder. */
export async function flushFolder(path: string): Promise<void> {
  try {
    const folder = await open(path, 'r');
    await folder.sync().finally(() => folder.close());
  } catch (cause) {
    if (isLinux()) throw cause;
  }
}

/**
 * Gives the function that ends the lock, or nothing if another holds it. A lock also ends with its
 * process, so that a kill or a power cut never keeps the next start out.
 */
export function tryLock(path: string): (() => void) | undefined {
  const descriptor = openSync(path, 'a');
  const taken = loadAddon<NativeSystem>().tryLockFile(descriptor);
  if (taken) return () => closeSync(descriptor);
  closeSync(descriptor);
  return taken === undefined ? tryClaim(path) : undefined;
}
