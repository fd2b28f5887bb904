import { receiveMessageOnPort } from 'node:worker_threads';
import { type Diagnostic, DiagnosticError, warning } from '../../../dsl/source/diagnostic.js';
import { NOWHERE } from '../../../dsl/source/problems.js';
import { GAUGE_WORDS } from '../../image/gauges.js';
import { gather, reach, scatter } from '../../image/transfer.js';
import { lockMemory } from '../../platform/platform.js';
import { ChangeRefused, migrate } from '../change/migrate.js';
import { Controller } from '../controller.js';
import type { RemoteDecoding } from '../decoding/remote-motion.js';
import { remainingStandIns, remoteDecoding, threadWatchdog } from './clock-bound.js';
import { collectYoungGarbage } from './collect-garbage.js';
import { GaugeStamp, Outbox } from './outbox.js';
import { createPacer, type Pacer } from './pacer.js';
import {
  type Change,
  Flag,
  type Goal,
  type Inspection,
  Kind,
  type Message,
  type Reply,
  type Request,
  type Setup,
  type Status,
} from './protocol.js';
import { Ring } from './ring.js';
import { Sampler } from './sampler.js';
import { Timeline } from './timeline.js';

/** The scan thread: it runs cycles towards a goal, and serves the main thread between two of them. */
export class ScanLoop {
  private readonly inbox: Ring;
  private readonly outbox: Outbox;
  private readonly pacer: Pacer | undefined;
  private readonly timeline: Timeline;
  private readonly decoding: RemoteDecoding | undefined;
  private readonly controller: Controller;
  private readonly stamp: GaugeStamp;
  private readonly sampler: Sampler;
  private pendingRun: { id: number; goal: Goal } | undefined = undefined;

  constructor(
    private readonly setup: Setup,
    ringBell: () => void,
  ) {
    const { executable, seed, realtime } = setup;
    this.inbox = new Ring(setup.toScan);
    this.outbox = new Outbox(setup.fromScan, setup.port, ringBell);
    this.pacer = realtime ? createPacer(executable.cycleNs) : undefined;
    this.timeline = new Timeline(setup.recording ? this.outbox : undefined);
    this.decoding = setup.decoder && remoteDecoding(setup.decoder, setup, this.timeline);
    const watchdog = threadWatchdog(setup, this.pacer, this.timeline);
    const host = {
      log: (text: string) => this.outbox.message(0, { type: 'log', text }),
      call: (service: string) => (service === 'clock.epoch' ? setup.epochSeconds : undefined),
    };
    const afterTasks = setup.replaysRealTime ? remainingStandIns(this.timeline) : undefined;
    const options = { seed, host, watchdog, afterTasks, decoding: this.decoding };
    this.controller = new Controller(executable, options);
    this.stamp = new GaugeStamp(this.controller);
    this.sampler = new Sampler(this.controller, this.stamp, this.outbox, realtime);
  }

  /** Never returns: the main thread ends the worker. */
  serve(): never {
    for (;;) {
      Atomics.wait(this.setup.flags, Flag.attention, 0);
      this.attend();
      const { pendingRun } = this;
      this.pendingRun = undefined;
      if (pendingRun) this.reply(pendingRun.id, { outcome: this.run(pendingRun.goal) });
      this.outbox.ringBell();
    }
  }

  private run(goal: Goal): Reply['outcome'] {
    const { controller, pacer } = this;
    const lastJob = goal.untilJobEnds ? controller.jobsDone + 1 : Infinity;
    this.timeline.follow(goal.script ?? []);
    this.outbox.ringBell();
    if (pacer && controller.cycles === 0) collectYoungGarbage();
    const start = performance.now();
    pacer?.restart();
    this.runCycles(controller.scans + goal.scans, controller.cycles + goal.cycles, lastJob);
    const wallSeconds = (performance.now() - start) / 1000;

    let status: Status = controller.jobsDone >= lastJob ? 'done' : 'limit';
    if (controller.state !== 'running') status = 'stopped';
    else if (status === 'limit' && goal.stopAtLimit) controller.stop({ keepOutputs: true });
    while (controller.state === 'braking') this.nextCycle();
    if (controller.state === 'fault') status = 'fault';

    this.reportDiagnostics();
    const timing = pacer && {
      lateUs: { p50: pacer.lateUs(0.5), p99: pacer.lateUs(0.99), max: pacer.lateUs(1) },
      overruns: pacer.overruns(),
    };
    return { status, wallSeconds, timing };
  }

  private runCycles(lastScan: number, lastCycle: number, lastJob: number): void {
    const { controller } = this;
    const clockBound = this.setup.realtime || this.setup.replaysRealTime;
    while (controller.state === 'running' && controller.scans < lastScan) {
      if (controller.cycles >= lastCycle || controller.jobsDone >= lastJob) return;
      if (clockBound || !this.runBare(lastScan, lastCycle)) this.nextCycle();
    }
  }

  private runBare(lastScan: number, lastCycle: number): boolean {
    const { controller } = this;
    const { flags } = this.setup;
    const most = Math.min(lastScan - controller.scans, lastCycle - controller.cycles);
    return flags[Flag.attention] === 0 && controller.stepBare(most, flags);
  }

  private nextCycle(): void {
    this.pacer?.sleep();
    // A plain load is enough here: a request that it misses is seen a cycle later.
    if (this.setup.flags[Flag.attention] !== 0) this.attend();
    this.controller.step();
    if (this.controller.hasDiagnostics) this.reportDiagnostics();
  }

  private attend(): void {
    const { inbox } = this;
    Atomics.store(this.setup.flags, Flag.attention, 0);
    while (inbox.take()) {
      if (inbox.kind !== Kind.message) {
        this.transfer(inbox.kind, inbox.id, inbox.words, inbox.length);
        continue;
      }
      const message = receiveMessageOnPort(this.setup.port)?.message as Message;
      if (message.type === 'request') this.handle(inbox.id, message.request);
      else if (message.type === 'record') {
        this.transfer(message.kind, inbox.id, message.words, message.words.length);
      }
    }
  }

  private transfer(kind: number, id: number, words: Int32Array, length: number): void {
    const { controller, sampler, outbox } = this;
    const { view } = controller.image;
    if (kind === Kind.fetch && sampler.latch) {
      return outbox.record(Kind.done, id, this.stamp.onto(sampler.latch), sampler.latch.length);
    }
    if (kind === Kind.heights) {
      controller.machine?.gap?.heights(words, GAUGE_WORDS, length);
      return outbox.record(Kind.done, id, this.stamp.onto(words), length);
    }
    // Once the machine has stopped, nothing may undo its safe values.
    const refused =
      kind === Kind.write && !(reach(view, words, length) && controller.state === 'running');
    if (kind === Kind.read) gather(view, words, length);
    else if (!refused) {
      scatter(view, words, length);
      sampler.refreshLatch();
    }
    outbox.record(refused ? Kind.refused : Kind.done, id, this.stamp.onto(words), length);
  }

  private handle(id: number, request: Request): void {
    const { controller, sampler } = this;
    const acts = request.type === 'job' || request.type === 'forces' || request.type === 'change';
    if (acts && controller.state !== 'running') {
      return this.reply(id, { refusal: 'The machine has stopped.' });
    }
    switch (request.type) {
      case 'run':
        this.pendingRun = { id, goal: request.goal };
        return;
      case 'inspect':
        return this.reply(id, { inspection: this.inspect() });
      case 'change':
        return this.reply(id, { refusal: this.change(request.change) });
      case 'job':
        if (controller.jobRunning) return this.reply(id, { refusal: 'A job is running.' });
        controller.startJob(request.path);
        break;
      case 'begin':
        this.claimRealTime();
        this.reportDiagnostics();
        break;
      case 'stop':
        if (request.fault) controller.fail(new DiagnosticError(request.fault));
        else controller.stop();
        break;
      case 'forces':
        controller.force(request.words);
        break;
      case 'latch':
        sampler.latch = request.words;
        sampler.arrange();
        break;
      case 'samplings':
        sampler.arrange(request.samplings);
    }
    this.reply(id, {});
  }

  private inspect(): Inspection {
    const { state, jobRunning, jobsDone, machine } = this.controller;
    const blocks = [0, 1, 2].map((channel) => machine?.motion.location(channel));
    return { state, jobRunning, jobsDone, blocks };
  }

  /** Returns the reason if the change is refused. */
  private change({ executable, prepared, plan, number, forces, latch, samplings }: Change) {
    try {
      this.controller.change(executable, prepared, (from, to) => migrate(plan, from, to));
    } catch (cause) {
      if (cause instanceof ChangeRefused) return cause.message;
      throw cause;
    }
    if (this.decoding) this.decoding.program = number;
    this.controller.force(forces);
    this.sampler.latch = latch;
    this.sampler.arrange(samplings);
    return undefined;
  }

  private claimRealTime(): void {
    if (!this.pacer) return;
    const buffers = [this.controller.image.bytes.buffer, this.setup.toScan, this.setup.fromScan];
    const missing = [
      ...(this.pacer.raisePriority() ? [] : ['real-time priority']),
      ...(buffers.every(lockMemory) ? [] : ['locked memory']),
    ];
    if (missing.length === 0) return;
    const message = `The scan runs without ${missing.join(' and ')}, so cycles can be late.`;
    this.report(
      warning('no-priority', NOWHERE, message, "Raise the user's rtprio and memlock limits."),
    );
  }

  private reportDiagnostics(): void {
    for (const diagnostic of this.controller.takeDiagnostics()) this.report(diagnostic);
    const { lostSamples } = this.sampler;
    this.sampler.lostSamples = 0;
    if (lostSamples === 0) return;
    const message = `${lostSamples} samples were dropped because their reader was too slow.`;
    this.report(warning('samples-lost', NOWHERE, message));
  }

  private report(diagnostic: Diagnostic): void {
    this.outbox.message(0, { type: 'diagnostic', diagnostic });
  }

  private reply(id: number, reply: Omit<Reply, 'words'>): void {
    const words = this.stamp.onto(new Int32Array(GAUGE_WORDS));
    this.outbox.message(id, { type: 'reply', reply: { ...reply, words } });
  }
}
