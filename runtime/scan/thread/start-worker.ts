import { type MessagePort, Worker } from 'node:worker_threads';
import { packagePath } from '../../../dsl/source/package-path.js';

/** Starts the built form of a worker under runtime/scan, free of the flags of the host program. */
export function startWorker(
  folder: 'thread' | 'change' | 'decoding',
  workerData?: unknown,
  transferList: MessagePort[] = [],
): Worker {
  const script = packagePath('dist/runtime/scan', folder, 'worker.js');
  return new Worker(script, { workerData, transferList, execArgv: [] });
}
