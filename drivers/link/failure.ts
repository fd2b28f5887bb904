import type { Socket } from 'node:net';

/** An exchange with a device went wrong, but the link still works: it may be tried again at once. */
export class BadAnswer extends Error {}

export class Timeout extends Error {
  constructor(ms: number) {
    super(`no answer within ${ms} ms`);
  }
}

/** Runs `action` once the I/O that is waiting has been read, and the turn that ads-client takes. */
function afterPendingIo(action: () => void): void {
  setImmediate(() => setImmediate(() => setImmediate(action)));
}

/**
 * Rejects unless `work` settles in time. Node runs timers before I/O, so after a stall of this
 * process the timer would win over an answer that came long ago.
 */
export function within<T>(ms: number, work: Promise<T>, late = () => new Timeout(ms) as Error) {
  return new Promise<T>((resolve, reject) => {
    const timer = setTimeout(() => afterPendingIo(() => reject(late())), ms);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** After a plain close, the system would still deliver an old command once the cable is back. */
export function dropConnection(socket: Socket | undefined): void {
  if (socket?.readyState === 'open' && !socket.destroyed) socket.resetAndDestroy();
  else socket?.destroy();
}

const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 2000;

/** How long to wait after so many failures in a row. */
export function backOffMs(failures: number): number {
  return Math.min(FIRST_PAUSE_MS * 2 ** (failures - 1), LONGEST_PAUSE_MS);
}
