// The tests of one suite, and which of them the ST is in.
import { type Diagnostic, error, type Location, warning } from '../../dsl/source/diagnostic.js';
import { NOWHERE } from '../../dsl/source/problems.js';
import { TestCase } from './test-case.js';

/**
 * As in TcUnit, the statements of a finished test go on running while others are open. After this
 * many passes they are left out, or one test that hangs would make the whole suite slow to end.
 */
const PASSES_AFTER_FINISH = 1000;

type Where = () => Location;

export class Ledger {
  /** By name, trimmed and in lower case. */
  private readonly tests = new Map<string, TestCase>();
  /** Takes the failures that belong to no test. */
  readonly outside = new TestCase('(outside any test)', NOWHERE);
  /** Takes the assertions that do not count. */
  private readonly ignored = new TestCase('', NOWHERE, 'filtered');
  readonly warnings = new Map<string, Diagnostic>();

  /** A pass is one call of the suite. */
  passes = 0;
  nowNs = 0;
  /** The test that assertions belong to. */
  current = this.outside;
  /** The test whose statements are running, as far as that can be told. */
  active: TestCase | undefined;
  private openCount = 0;

  constructor(
    readonly suite: string,
    private readonly filter: (fullName: string) => boolean,
  ) {
    this.outside.state = 'running';
  }

  all(): TestCase[] {
    return [...this.tests.values()].filter(({ state }) => state !== 'unseen');
  }

  get allFinished(): boolean {
    return this.openCount === 0;
  }

  find(name: string): TestCase | undefined {
    return this.tests.get(name) ?? this.tests.get(name.trim().toLowerCase());
  }

  /** The test of this name, which counts as open from now on unless it has finished. */
  reach(name: string, where: Where): TestCase {
    let test = this.find(name);
    if (!test) {
      const wanted = this.filter(`${this.suite}.${name.trim()}`);
      const disabled = /^\s*DISABLED_/i.test(name) ? 'disabled' : undefined;
      test = new TestCase(name.trim(), where(), wanted ? disabled : 'filtered');
      this.tests.set(name.trim().toLowerCase(), test);
    }
    if (test.state === 'unseen') {
      test.state = 'waiting';
      this.openCount++;
    }
    return test;
  }

  /** Makes it the current test, and tells whether its statements are to run. */
  enter(test: TestCase): boolean {
    if (test.state === 'waiting') {
      test.state = 'running';
      test.startedNs = this.nowNs;
    }
    const stale = !test.open && this.passes - test.finishedInPass > PASSES_AFTER_FINISH;
    const runs = !test.settled && !stale;
    this.current = test;
    this.active = runs ? test : undefined;
    return runs;
  }

  leave(): void {
    if (!this.active?.open) this.active = undefined;
  }

  begin(name: string, where: Where): void {
    const test = this.reach(name, where);
    this.enter(this.isRepeat(test, where) ? this.ignored : test);
  }

  beginOrdered(name: string, where: Where): boolean {
    const test = this.reach(name, where);
    test.ordered = true;
    const turn = test.state === 'running' || (test.open && this.isNextInOrder(test));
    return this.enter(!this.isRepeat(test, where) && turn ? test : this.ignored);
  }

  /** An ordered test starts in the pass after the one before it has finished. */
  private isNextInOrder(test: TestCase): boolean {
    for (const other of this.tests.values()) {
      if (other === test) break;
      if (other.ordered && (other.open || other.finishedInPass === this.passes)) return false;
    }
    return true;
  }

  private isRepeat(test: TestCase, where: Where): boolean {
    const repeat = test.begunInPass === this.passes;
    test.begunInPass = this.passes;
    if (repeat && !test.excluded && !this.warnings.has(test.name)) {
      const message = `${this.suite} has a second test named '${test.name}', which does not count.`;
      const hint = 'Give each test a name of its own.';
      this.warnings.set(test.name, warning('test-misuse', where(), message, hint));
    }
    return repeat;
  }

  finish(test: TestCase): void {
    if (!test.open || test === this.outside) return;
    test.state = 'finished';
    test.finishedInPass = this.passes;
    test.finishedNs = this.nowNs;
    this.openCount--;
    if (test.expectedFault !== undefined && !test.settled) {
      const message = `Expected the fault '${test.expectedFault}', but the test finished.`;
      this.fail(test, error('assertion-failed', test.location, message));
    }
  }

  fail(test: TestCase, failure: Diagnostic): void {
    const name = test === this.outside ? this.suite : `${this.suite}.${test.name}`;
    test.fail({ ...failure, message: `${name}: ${failure.message}` });
  }

  /** Ends a test for good. */
  settle(test: TestCase, failure?: Diagnostic): void {
    if (failure) this.fail(test, failure);
    test.settled = true;
    this.finish(test);
  }

  /** The suite is about to run again from a fresh state. */
  restart(): void {
    for (const test of this.tests.values()) test.reset();
    this.current = this.outside;
    this.active = undefined;
    this.passes = this.nowNs = this.openCount = 0;
  }
}
