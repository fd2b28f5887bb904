import type { Diagnostic, Location } from '../../dsl/source/diagnostic.js';

/** An assertion in a loop may fail without end. */
const MAX_FAILURES = 10;

/** What is known of one test. */
export class TestCase {
  /** `unseen` until the suite reaches it. An ordered test is `waiting` for those before it. */
  state: 'unseen' | 'waiting' | 'running' | 'finished' = 'unseen';
  /** Its result stands, and its statements are left out from now on. */
  settled = false;
  ordered = false;
  failures: Diagnostic[] = [];
  /** The passes of its suite in which it was last begun, last given its watchdog, and finished. */
  begunInPass = -1;
  allowedInPass = -1;
  finishedInPass = -1;
  startedNs = 0;
  finishedNs = 0;
  limitNs: number | undefined;
  expectedFault: string | undefined;

  constructor(
    readonly name: string,
    readonly location: Location,
    /** Why it does not run: its name starts with DISABLED_, or the filter drops it. */
    readonly excluded?: 'disabled' | 'filtered',
  ) {
    if (!excluded) return;
    this.settled = true;
    this.state = 'finished';
  }

  get open(): boolean {
    return this.state === 'waiting' || this.state === 'running';
  }

  /** Keeps the first failure at each place: a test repeats its assertions in every scan. */
  fail(failure: Diagnostic): void {
    const place = ({ file, line, column, stack }: Diagnostic) =>
      JSON.stringify([file, line, column, stack?.map((frame) => frame.line)]);
    if (this.full || this.failures.some((each) => place(each) === place(failure))) return;
    this.failures.push(failure);
  }

  get full(): boolean {
    return this.failures.length >= MAX_FAILURES;
  }

  /** Forgets an attempt that is about to be repeated. */
  reset(): void {
    this.begunInPass = this.allowedInPass = this.finishedInPass = -1;
    if (this.settled) return;
    this.state = 'unseen';
    this.failures = [];
  }
}
