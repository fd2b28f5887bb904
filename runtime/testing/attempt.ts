// One run of one suite, from a fresh PLC and a fresh machine.
import { basename, dirname, isAbsolute, join } from 'node:path';
import { type Diagnostic, error, type Location } from '../../dsl/source/diagnostic.js';
import { formatDuration } from '../../dsl/source/duration.js';
import { PASSES_PER_TICK } from '../plc/plc.js';
import { Controller } from '../scan/controller.js';
import type { TestBuild } from './build.js';
import type { Ledger } from './ledger.js';
import { type Arguments, SERVICES, type Stack, userFrames } from './services.js';
import type { Suite } from './suites.js';
import type { TestCase } from './test-case.js';

/** Tests do far more in one scan than machine logic may, so they have a watchdog of their own. */
const PASSES_PER_SCAN = 500_000_000;
/** What a call to the runner costs, in loop passes. An endless loop may be made of such calls. */
const PASSES_PER_CALL = 500;
/** How long the runner waits for the project's own call of RUN before it calls the suite itself. */
const WAIT_FOR_RUN_NS = 10e9;
/** Looking at every test's time in every cycle would slow a long job down. */
const CYCLES_BETWEEN_EXPIRIES = 10;

export interface AttemptOptions {
  readonly timeoutNs: number;
  readonly seed?: number;
  log(text: string): void;
}

export class Attempt {
  private readonly controller: Controller;
  private inPass = false;
  private runCalled = false;
  private spentPasses = 0;
  /** The one test that uses the machine in this attempt, its jobs, and those that wait for it. */
  private owner: TestCase | undefined;
  private readonly jobs: string[] = [];
  private readonly queue = new Set<TestCase>();
  private nextJob: string | undefined;

  constructor(
    readonly build: TestBuild,
    private readonly suite: Suite,
    readonly ledger: Ledger,
    private readonly options: AttemptOptions,
  ) {
    this.controller = new Controller(build.executable, {
      seed: options.seed,
      host: { log: options.log, call: (name, args, stack) => this.serve(name, args, stack) },
      watchdog: () => ((this.spentPasses += PASSES_PER_TICK) > PASSES_PER_SCAN ? 'spent' : 'go'),
    });
  }

  get memory(): Buffer {
    return Buffer.from(this.controller.image.bytes.buffer);
  }

  get setpoints(): Float64Array {
    return this.controller.setpoints;
  }

  /** `again` if a test has been settled and the others need a fresh start without it. */
  run(): 'done' | 'again' {
    const { controller, ledger } = this;
    while (controller.state === 'running') {
      ledger.nowNs = controller.cycles * this.build.executable.cycleNs;
      this.spentPasses = 0;
      controller.step();
      if (controller.state !== 'running') break;
      if (ledger.passes > 0 && ledger.allFinished) return 'done';
      if (this.nextJob !== undefined) controller.startJob(this.nextJob);
      this.nextJob = undefined;
      if (controller.cycles % CYCLES_BETWEEN_EXPIRIES === 1) this.expire();
      if (this.owner && !this.owner.open && this.queue.size > 0) {
        ledger.settle(this.owner);
        return 'again';
      }
    }
    while (!controller.ended) controller.step();
    return this.blame(controller.takeDiagnostics().find(({ severity }) => severity === 'error'));
  }

  private expire(): void {
    for (const test of this.ledger.all()) {
      const limitNs = test.limitNs ?? this.options.timeoutNs;
      const late = test.state === 'running' && this.ledger.nowNs - test.startedNs >= limitNs;
      if (!late || this.queue.has(test)) continue;
      const message = `The test did not finish in ${formatDuration(limitNs)} of machine time.`;
      this.ledger.settle(test, error('test-timeout', test.location, message, this.whyLate(test)));
    }
  }

  private whyLate(test: TestCase): string {
    const { jobRunning, machine } = this.controller;
    const block = test === this.owner && jobRunning ? machine?.motion.location() : undefined;
    const longer = 'give it longer with TEST_TIMEOUT or --timeout';
    if (!block) return `End it with TEST_FINISHED(), or ${longer}.`;
    const place = `line ${block.line} of ${basename(block.file)}`;
    return `Its job is still at ${place}. Check that the ST feeds or answers that block, or ${longer}.`;
  }

  /** A fault belongs to the test that was running, or else to the one whose job was. */
  private blame(found: Diagnostic | undefined): 'done' | 'again' {
    const { ledger, owner } = this;
    const fault = found && presented(found);
    const open = ledger.all().filter((test) => test.open);
    const expecting = open.find(({ expectedFault }) => expectedFault === fault?.code);
    const culprit = this.inPass ? ledger.active : (expecting ?? (owner?.open ? owner : undefined));
    if (culprit && culprit !== ledger.outside) {
      ledger.settle(culprit, culprit.expectedFault === fault?.code ? undefined : fault);
      return 'again';
    }
    const victims = this.inPass || open.length === 0 ? [ledger.outside, ...open] : open;
    for (const test of victims) ledger.settle(test, fault);
    return 'done';
  }

  private serve(name: string, args: Arguments, stack: Stack): number | undefined {
    const service = SERVICES.get(name);
    // A program that calls a suite by itself, and not through RUN, runs no test.
    if (!service || (!this.inPass && name !== 'test.beginPass')) return undefined;
    this.spentPasses += PASSES_PER_CALL;
    const answer = Number(service(this, args, stack) ?? 0);
    this.allow(this.ledger.active);
    return answer;
  }

  /** Each test has the whole allowance, once in a pass: a loop around it does not renew that. */
  private allow(test: TestCase | undefined): void {
    if (!test || test.allowedInPass === this.ledger.passes) return;
    test.allowedInPass = this.ledger.passes;
    this.spentPasses = 0;
  }

  /** The address of the suite if it is to be called now, or else -1. */
  beginPass(byRunner: boolean): number {
    const { ledger, suite } = this;
    const waits = suite.declared && this.build.callsRun && ledger.nowNs < WAIT_FOR_RUN_NS;
    if (this.inPass || (byRunner && (this.runCalled || waits))) return -1;
    this.runCalled ||= !byRunner;
    this.inPass = true;
    ledger.passes++;
    return suite.address;
  }

  endPass(): void {
    this.inPass = false;
    this.ledger.active = undefined;
  }

  /** Whether the current test's job has ended. It starts after the scan that first asks. */
  job(path: string, where: () => Location): boolean {
    const test = this.ledger.current;
    if (!test.open) return false;
    this.owner ??= test;
    if (this.owner !== test) {
      this.queue.add(test);
      return false;
    }
    const busy = this.controller.jobRunning || this.nextJob !== undefined;
    if (this.jobs.includes(path)) return !busy || this.jobs.at(-1) !== path;
    if (!busy) {
      this.jobs.push(path);
      const beside = isAbsolute(path) ? path : join(dirname(where().file), path);
      this.nextJob = path === '' ? this.build.job : beside;
    }
    return false;
  }
}

function presented(fault: Diagnostic): Diagnostic {
  const stack = fault.stack && userFrames(fault.stack);
  if (fault.code !== 'watchdog') return { ...fault, stack };
  const passes = PASSES_PER_SCAN.toLocaleString('en-US');
  return { ...fault, stack, hint: `A test may make ${passes} loop passes and calls in one scan.` };
}
