import { receiveMessageOnPort } from 'node:worker_threads';
import type { Diagnostic, Location } from '../../../dsl/source/diagnostic.js';
import { NOWHERE } from '../../../dsl/source/problems.js';
import type { ProcessImage } from '../../image/process-image.js';
import { gather, scatter } from '../../image/transfer.js';
import { type CoreParts, type MotionState, STATES } from '../../motion/motion.js';
import { loadMotion, REPORTS_WAITING } from '../../motion/native.js';
import { diagnosticOf } from '../../motion/problems.js';
import { Queue } from '../../motion/queue.js';
import { Call, type DecoderLink, type Note, Slot, Turn, Turns } from './mailbox.js';
import { QueueCopier } from './queue-copier.js';

/** What the scan thread gives a machine whose jobs are decoded in a worker. */
export interface RemoteDecoding extends DecoderLink {
  /** The number of the running program. */
  program: number;
  /** Whether the worker has handed the mailbox over in time for this cycle. */
  arrived(): boolean;
}

/** The scan thread's half of a Motion: the core without its decoders. See mailbox.ts. */
export class RemoteMotion {
  readonly setpoints: Float64Array;
  state: MotionState = 'idle';
  /** While a scan is under way, the job neither sees its variables nor writes them. */
  midScan = false;

  private readonly turns: Turns;
  private readonly copier: QueueCopier;
  private readonly queues: readonly Queue[];
  private readonly diagnostics: Diagnostic[] = [];
  private coreState: MotionState = 'idle';
  /** The jobs that the worker was given and has not yet seen the end of. */
  private jobsOpen = 0;
  /** The worker has not yet begun the job that it was given last. */
  private starting = false;
  private failed = false;

  constructor(
    private readonly parts: CoreParts,
    private readonly link: RemoteDecoding,
    private readonly image: () => ProcessImage,
  ) {
    const layout = loadMotion().motionLayout;
    this.setpoints = parts.shared.subarray(0, 6);
    this.turns = new Turns(link.mailbox.head);
    this.copier = new QueueCopier(parts.shared, link.mailbox.queues, layout);
    this.queues = [0, 1, 2].map((at) => new Queue(parts.shared, at, layout, parts.files));
  }

  get hasDiagnostics(): boolean {
    return this.diagnostics.length > 0;
  }

  takeDiagnostics(): Diagnostic[] {
    return this.diagnostics.splice(0);
  }

  location(channel = 0): Location | undefined {
    return this.queues[channel]?.location();
  }

  startJob(path: string): void {
    this.link.port.postMessage(path);
    this.jobsOpen++;
    this.starting = true;
    this.state = 'running';
  }

  stop(): void {
    if (this.state !== 'running') return;
    this.state = 'stopping';
    this.starting = false;
    this.parts.core.stop();
  }

  step(): void {
    // Braking needs nothing from the worker, so it works even if that hangs.
    const exchange = this.jobsOpen > 0 && this.state !== 'stopping' && this.link.arrived();
    if (exchange) this.takeMailbox();
    const result = this.parts.core.step();
    if (result >= REPORTS_WAITING) this.takeReports();
    this.coreState = STATES[result % REPORTS_WAITING] ?? 'fault';
    if (exchange) this.returnMailbox(result % REPORTS_WAITING);
    this.followCore();
  }

  private get coreAtWork(): boolean {
    return this.coreState === 'running' || this.coreState === 'stopping';
  }

  private followCore(): void {
    if (this.state !== 'running' && this.state !== 'stopping') return;
    if (this.failed) this.stop();
    if (!this.starting && !this.coreAtWork) this.state = this.failed ? 'fault' : 'done';
  }

  private takeMailbox(): void {
    const { head } = this.link.mailbox;
    const { core } = this.parts;
    const channel = head[Slot.channel] ?? 0;
    for (let note = 0; note < (head[Slot.notes] ?? 0); note++) this.takeNote();
    this.transferVariables();
    if (head[Slot.failed] !== 0) {
      this.failed = true;
      this.stop();
    } else if (head[Slot.call] === Call.begin && channel === 0) {
      core.begin(0);
      this.starting = false;
    } else if (this.coreState === 'running') {
      // Once the job has ended, what the worker did meanwhile is out of date.
      this.copier.takeBlocks();
      if (head[Slot.call] === Call.begin) core.begin(channel);
      if (head[Slot.call] === Call.reset) core.reset(channel);
    }
  }

  private takeNote(): void {
    const note = receiveMessageOnPort(this.link.port)?.message as Note;
    if ('file' in note) this.parts.files.indexOf(note.file);
    else this.diagnostics.push(note.diagnostic);
  }

  private transferVariables(): void {
    const { head, reads, writes } = this.link.mailbox;
    const served = !this.midScan && head[Slot.laidOutFor] === this.link.program;
    head[Slot.served] = served ? 1 : 0;
    head[Slot.program] = this.link.program;
    if (!served) return;
    scatter(this.image().view, writes, head[Slot.writeWords] ?? 0);
    gather(this.image().view, reads, head[Slot.readWords] ?? 0);
  }

  private returnMailbox(state: number): void {
    const { head } = this.link.mailbox;
    if (head[Slot.call] === Call.step && !this.coreAtWork) this.jobsOpen--;
    head[Slot.state] = state;
    this.copier.showState();
    this.turns.giveTo(Turn.worker);
  }

  private takeReports(): void {
    const { core, files } = this.parts;
    for (const report of core.takeReports()) {
      const location = files.locate(report.file, report.line) ?? this.location() ?? NOWHERE;
      this.diagnostics.push(diagnosticOf(report, location));
      this.failed ||= report.isError;
    }
  }
}
