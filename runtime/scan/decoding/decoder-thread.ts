import { once } from 'node:events';
import { MessageChannel, type Worker } from 'node:worker_threads';
import { loadMotion } from '../../motion/native.js';
import type { Executable } from '../executable.js';
import { startWorker } from '../thread/start-worker.js';
import {
  createMailbox,
  type DecoderLink,
  type DecoderSetup,
  type NumberedProgram,
} from './mailbox.js';

/** The main thread's handle on the worker that decodes in real time. */
export class DecoderThread {
  /** For the scan thread. */
  readonly link: DecoderLink;
  private readonly programs = new MessageChannel();
  private readonly jobs = new MessageChannel();
  private worker: Worker | undefined;
  private ready: Promise<unknown> | undefined;
  private announced = 0;

  constructor(
    private readonly executable: Executable,
    /** Absent if nothing is recorded. */
    private readonly fileRead: ((path: string) => void) | undefined,
  ) {
    this.link = { mailbox: createMailbox(loadMotion().motionLayout.size), port: this.jobs.port1 };
  }

  /** Starts the worker, ahead of the first job. `onFailure` hears if it dies later. */
  async start(warmUp: string, onFailure: (cause: Error) => void): Promise<void> {
    if (!this.worker) {
      const { settings, program, macros } = this.executable;
      const [port, programs] = [this.jobs.port2, this.programs.port2];
      const first = { number: 0, symbols: program.symbols, macros };
      const setup: DecoderSetup = {
        ...this.link,
        port,
        programs,
        settings,
        program: first,
        warmUp,
        recording: this.fileRead !== undefined,
      };
      this.worker = startWorker('decoding', setup, [port, programs]);
      // The first message says that it is ready. Each further one names a file that it has read.
      this.ready = once(this.worker, 'message');
      this.worker.on('message', (path?: string) => path !== undefined && this.fileRead?.(path));
      this.worker.on('error', onFailure);
    }
    await this.ready;
  }

  /** Tells of a program that is about to be swapped in, and returns its number. */
  announce({ program: { symbols }, macros }: Executable): number {
    const program: NumberedProgram = { number: ++this.announced, symbols, macros };
    this.programs.port1.postMessage(program);
    return program.number;
  }

  async close(): Promise<void> {
    this.programs.port1.close();
    await this.worker?.terminate();
  }
}
