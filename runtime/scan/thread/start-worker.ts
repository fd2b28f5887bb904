import { type MessagePort, Worker } from 'node:worker_threads';
import { packagePath } from '../../../dsl/source/package-path.js';

/** Starts the bundle of a worker under runtime/scan, free of the flags of the host program. */
export function startWorker(
  folder: 'thread' | 'change' | 'decoding',
  workerData?: unknown,
  transferList: MessagePort[] = [],
): Worker {
  const script = packagePath('dist/bundle/launch.cjs');
  return new Worker(script, { argv: [folder], workerData, transferList, execArgv: [] });
}

let spare: Worker | undefined;
const preloaded = new WeakSet<Uint8Array>();

/**
 * Starts a scan thread ahead of need, so that it loads its code while a project compiles. The next
 * runtime takes it. Until then it does not keep the process alive.
 */
export function preloadScanThread(): void {
  spare ??= startWorker('thread').on('error', () => (spare = undefined));
  spare.unref();
}

/** Lets such a thread compile the module that it is likely to run, while the rest is made ready. */
export function preloadModule(wasm: Uint8Array): void {
  if (preloaded.has(wasm)) return;
  preloaded.add(wasm);
  // A copy, since a view of a cache entry would take all the entry with it.
  spare?.postMessage(new Uint8Array(wasm));
}

export function takeScanWorker(): Worker {
  const worker = spare ?? startWorker('thread');
  spare = undefined;
  worker.ref();
  return worker;
}
