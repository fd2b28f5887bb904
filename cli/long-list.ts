import { writeSync } from 'node:fs';

const STANDARD_OUTPUT = 1;
const BATCH_LENGTH = 1 << 16;
const neverSet = new Int32Array(new SharedArrayBuffer(4));

/**
 * Writes to standard output and waits for its reader. `process.stdout` would queue whatever a slow
 * reader has not taken, and a command that never yields would fill the memory with it.
 */
export class LongList {
  private batch: string;
  private empty = true;

  constructor(
    opening: string,
    private readonly separator: string,
  ) {
    this.batch = opening;
  }

  add(item: string): void {
    this.batch += this.empty ? item : this.separator + item;
    this.empty = false;
    if (this.batch.length >= BATCH_LENGTH) this.flush();
  }

  flush(): void {
    let bytes = Buffer.from(this.batch);
    this.batch = '';
    while (bytes.length > 0) {
      try {
        bytes = bytes.subarray(writeSync(STANDARD_OUTPUT, bytes));
      } catch (cause) {
        const { code } = cause as NodeJS.ErrnoException;
        // A reader such as `head` has seen enough.
        if (code === 'EPIPE') return;
        if (code !== 'EAGAIN') throw cause;
        Atomics.wait(neverSet, 0, 0, 1);
      }
    }
  }
}
