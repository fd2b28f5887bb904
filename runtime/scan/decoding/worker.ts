// The decoders' thread in real time. See mailbox.ts.
import { parentPort, workerData } from 'node:worker_threads';
import { internalError } from '../../../dsl/source/problems.js';
import { onRead } from '../../../dsl/source/reads.js';
import { Motion } from '../../motion/motion.js';
import { FileNames } from '../../motion/queue.js';
import { jobVariables } from '../job-variables.js';
import { type JobSetting, openJob } from '../jobs.js';
import { rehearse } from '../rehearsal.js';
import type { DecoderSetup } from './mailbox.js';
import { RemoteCore } from './remote-core.js';

/** Few enough that the first blocks of a long job set off while the rest are still decoded. */
const BLOCKS_PER_TURN = 64;
const WARM_UP_MS = 100;

const setup = workerData as DecoderSetup;
const core = new RemoteCore(setup, setup.program, setup.programs);

/** Both threads number the files alike, since the scan hears of each in order. */
class PostedFileNames extends FileNames {
  private known = 0;

  override indexOf(file: string): number {
    const index = super.indexOf(file);
    if (index === this.known) {
      this.known++;
      core.post({ file });
    }
    return index;
  }
}

const motion = new Motion({
  ...setup.settings,
  variables: jobVariables(() => core),
  blocksPerCycle: BLOCKS_PER_TURN,
  remote: { core, shared: setup.mailbox.queues, files: new PostedFileNames() },
  // These are for making a core.
  cycleSeconds: 0,
  memory: new Uint8Array(0),
  hliAddress: 0,
});

core.beforeTurn = () => {
  for (const diagnostic of motion.takeDiagnostics()) core.post({ diagnostic });
};

/** A job takes the macros of the program that is running when it first calls one. */
const setting: JobSetting = {
  settings: setup.settings,
  get macros() {
    return core.macros;
  },
};

setup.port.on('message', (path: string) => {
  try {
    motion.startJob(openJob(path, setting));
    while (motion.state === 'running' || motion.state === 'stopping') motion.step();
  } catch (cause) {
    core.abort(internalError(cause));
  }
});

rehearse(setup.warmUp, setting, WARM_UP_MS);
parentPort?.postMessage(undefined);
if (setup.recording) onRead((path) => parentPort?.postMessage(path));
