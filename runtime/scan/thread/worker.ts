// The scan thread's entry point.
import { parentPort } from 'node:worker_threads';
import type { Setup } from './protocol.js';
import { ScanLoop } from './scan-loop.js';

parentPort?.once('message', (setup: Setup) => {
  new ScanLoop(setup, () => parentPort?.postMessage(undefined)).serve();
});
