import { inAnyCase } from '../../dsl/source/any-case.js';
import { type Diagnostic, error } from '../../dsl/source/diagnostic.js';
import { internalError, NOWHERE } from '../../dsl/source/problems.js';
import { type MachineState, readGauges } from '../image/gauges.js';
import { VariableError } from '../image/path.js';
import { packTransfer } from '../image/transfer.js';
import { lockMemory } from '../platform/platform.js';
import type { Sources } from '../project/read-sources.js';
import type { MachineSettings } from '../project/settings.js';
import { prepareChange } from './change/prepare.js';
import { DecoderThread } from './decoding/decoder-thread.js';
import { askHeights } from './heights.js';
import { fileDigest } from './record/format.js';
import type { Recorder } from './record/recorder.js';
import {
  type Goal,
  type Inspection,
  Kind,
  type Setup,
  type Status,
  type Timing,
} from './thread/protocol.js';
import { type Listener, ScanThread } from './thread/scan-thread.js';
import { Variables } from './variables.js';

export interface RunResult extends MachineState {
  readonly status: Status;
  /** The time spent in the scan loop alone. */
  readonly wallSeconds: number;
  /** In real time, since the start. */
  readonly timing?: Timing;
}

/** How often a recording notes how far the run has come. A kill loses no more than this. */
const ALIVE_MS = 200;

/** One scan thread and all that can be asked of it. Whatever enters the scan is recorded here. */
export class Session {
  readonly variables: Variables;
  readonly cycleNs: number;
  /** `stop` has been called. */
  stopping = false;
  job: string | undefined;
  /** What the last online change swapped in. */
  changedSources: Sources | undefined;
  private readonly thread: ScanThread;
  private readonly decoder: DecoderThread | undefined;
  private readonly realtime: boolean;
  private readonly settings: MachineSettings;
  private readonly closing = new AbortController();
  private running: Promise<RunResult> | undefined;
  private changing: Promise<unknown> = Promise.resolve();

  constructor(
    setup: Pick<Setup, 'executable' | 'seed' | 'realtime' | 'epochSeconds' | 'replaysRealTime'>,
    private readonly listener: Pick<Listener, 'diagnostic' | 'log'>,
    private readonly recorder: Recorder | undefined,
  ) {
    const { program, settings, cycleNs } = setup.executable;
    this.cycleNs = cycleNs;
    this.realtime = setup.realtime;
    this.settings = { ...settings, cycleNs };
    const fileRead = (path: string) => recorder?.file(path);
    const decodeApart = setup.realtime || setup.replaysRealTime;
    this.decoder = decodeApart
      ? new DecoderThread(setup.executable, recorder && fileRead)
      : undefined;
    this.thread = new ScanThread(
      { ...setup, recording: recorder !== undefined, decoder: this.decoder?.link },
      {
        ...listener,
        sample: (id, words) => this.variables.deliver(id, words),
        fileRead,
        clockEvent: (event) => recorder?.line(event),
      },
    );
    this.variables = new Variables(this.thread, program.symbols, cycleNs, recorder);
  }

  get isRunning(): boolean {
    return this.running !== undefined;
  }

  begin(): Promise<void> {
    return this.thread.request({ type: 'begin' }, () => undefined);
  }

  cyclesAt({ seconds }: MachineState): number {
    return Math.round((seconds * 1e9) / this.cycleNs);
  }

  advance(goal: Goal): Promise<RunResult> {
    // A stop can come just ahead of a run, and be braking in its place.
    if (this.running && this.stopping) return this.running;
    if (this.running) return Promise.reject(new Error('The runtime is running already.'));
    const heartbeat = this.recorder && setInterval(() => this.noteAlive(), ALIVE_MS);
    const run = this.thread.request({ type: 'run', goal }, (reply) => {
      const { outcome = { status: 'fault', wallSeconds: 0 } } = reply;
      const state = readGauges(reply.words, this.cycleNs);
      const { seconds, axes } = state;
      this.recorder?.action(reply, { event: 'end', status: outcome.status, seconds, axes });
      return { ...state, ...outcome };
    });
    this.running = run.finally(() => {
      clearInterval(heartbeat);
      this.running = undefined;
    });
    return this.running;
  }

  async stop(fault?: Diagnostic): Promise<RunResult> {
    this.stopping = true;
    await this.thread.request({ type: 'stop', fault }, (reply) =>
      this.recorder?.action(reply, { event: 'stop', fault }),
    );
    // A run that was just ending can have missed the stop, and left the axes to brake.
    const ended = await this.running;
    if (ended?.status === 'stopped' || ended?.status === 'fault') return ended;
    return (
      this.running ?? this.advance({ scans: 0, cycles: 0, untilJobEnds: false, stopAtLimit: false })
    );
  }

  async startJob(path: string): Promise<void> {
    await this.decoder?.start(path, (cause) => {
      this.listener.diagnostic(internalError(cause));
      this.stop().catch(() => undefined);
    });
    this.recorder?.file(inAnyCase(path));
    const sha256 = this.recorder && fileDigest(path);
    return this.thread.request({ type: 'job', path }, (reply) => {
      if (reply.refusal !== undefined) throw new Error(reply.refusal);
      this.job = path;
      this.recorder?.action(reply, { event: 'job', path, sha256 });
    });
  }

  inspect(): Promise<Inspection> {
    return this.thread.request({ type: 'inspect' }, ({ inspection }) => inspection as Inspection);
  }

  async heights(points: Float64Array): Promise<Float64Array> {
    if (!this.settings.gap) throw new Error('The project has no workpiece.');
    return askHeights(this.thread, points, this.realtime);
  }

  /** Changes are made one after another, since each is planned from the one before. */
  change(sources: Sources): Promise<Diagnostic[]> {
    const change = this.changing.then(() => this.changeNow(sources));
    this.changing = change.catch(() => undefined);
    return change;
  }

  async close(): Promise<void> {
    this.closing.abort();
    await Promise.all([this.thread.close(), this.decoder?.close()]);
  }

  private async changeNow(sources: Sources): Promise<Diagnostic[]> {
    const order = { sources, settings: this.settings, symbols: this.variables.symbols };
    const { change, diagnostics } = await prepareChange(order, this.closing.signal);
    if (!change) return diagnostics;
    if (this.realtime) lockMemory(change.prepared.memory.buffer);
    const number = this.decoder?.announce(change.executable) ?? 0;
    try {
      await this.variables.change({ ...change, number }, (reply) => {
        this.changedSources = sources;
        this.recorder?.action(reply, { event: 'change', sources });
      });
      return diagnostics;
    } catch (cause) {
      if (!(cause instanceof VariableError)) throw cause;
      return [
        error('change-refused', NOWHERE, `The change is refused. ${cause.message}`, cause.hint),
      ];
    }
  }

  private noteAlive(): void {
    this.thread
      .transfer(Kind.read, packTransfer([]), (reply) =>
        this.recorder?.action(reply, { event: 'alive' }),
      )
      // The run that this serves fails with the same cause.
      .catch(() => undefined);
  }
}
