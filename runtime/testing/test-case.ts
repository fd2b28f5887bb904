import type { Diagnostic, Location } from '../../dsl/source/diagnostic.js';

/** An assertion in a loop may fail without end. */
const MAX_EXAMINED = 1000;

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
  private readonly firstFailedInPass = new Map<string, number>();
  private examined = 0;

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
    const place = ({ code, file, line, column, stack }: Diagnostic) =>
      JSON.stringify([code, file, line, column, stack?.map((frame) => frame.line)]);
    if (!this.failures.some((each) => place(each) === place(failure))) this.failures.push(failure);
  }

  /** Finding where an assertion stands is slow, and one that fails tends to fail in every scan. */
  wantsFailure(text: string, pass: number): boolean {
    const first = this.firstFailedInPass.get(text) ?? pass;
    if (first !== pass || this.examined >= MAX_EXAMINED) return false;
    this.firstFailedInPass.set(text, pass);
    this.examined++;
    return true;
  }

  /** Forgets an attempt that is about to be repeated. */
  reset(): void {
    this.begunInPass = this.allowedInPass = this.finishedInPass = -1;
    if (this.settled) return;
    this.state = 'unseen';
    this.failures = [];
    this.firstFailedInPass.clear();
    this.examined = 0;
  }
}
