// Where the command's bundle begins. A run waits longest for its scan thread, which therefore starts
// before the rest of the command is even loaded.
import { preloadScanThread } from '../runtime/scan/thread/start-worker.js';

if (process.argv[2] === 'run') preloadScanThread();
void import('./dispatch.js');
