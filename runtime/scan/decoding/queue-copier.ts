import type { Layout } from '../../motion/native.js';

const CHANNELS = 3;

/** Copies between the core's queues and the worker's. */
export class QueueCopier {
  // Blocks are copied as words: a name's bytes can look like a NaN, which a double would not keep.
  private readonly coreWords: Int32Array;
  private readonly workerWords: Int32Array;

  constructor(
    private readonly core: Float64Array,
    private readonly worker: Float64Array,
    private readonly layout: Layout,
  ) {
    this.coreWords = new Int32Array(core.buffer);
    this.workerWords = new Int32Array(worker.buffer);
  }

  /** Brings the new blocks to the core, but for those of a job that it has ended meanwhile. */
  takeBlocks(): void {
    const { core, worker, coreWords, workerWords } = this;
    const { firstQueue, queueSize, queueBlocks, blockSize, ring, port } = this.layout;
    for (let queue = firstQueue; queue < firstQueue + CHANNELS * queueSize; queue += queueSize) {
      core[queue + port.loopEnabled] = worker[queue + port.loopEnabled] ?? 0;
      if (core[queue + port.running] === 0) continue;
      const written = worker[queue + port.written] ?? 0;
      for (let block = core[queue + port.written] ?? 0; block < written; block++) {
        const start = 2 * (queue + ring + (block % queueBlocks) * blockSize);
        for (let at = start; at < start + 2 * blockSize; at++) coreWords[at] = workerWords[at] ?? 0;
      }
      core[queue + port.written] = written;
    }
  }

  /** Shows the worker the set-points and the state of each queue. */
  showState(): void {
    const { core, worker } = this;
    const { firstQueue, queueSize, ring } = this.layout;
    for (let at = 0; at < firstQueue; at++) worker[at] = core[at] ?? 0;
    for (let queue = firstQueue; queue < firstQueue + CHANNELS * queueSize; queue += queueSize) {
      for (let at = queue; at < queue + ring; at++) worker[at] = core[at] ?? 0;
    }
  }
}
