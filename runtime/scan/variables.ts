import type { SymbolTable } from '../../dsl/st/program.js';
import { hasStopped, type MachineState, readGauges } from '../image/gauges.js';
import type { Leaf } from '../image/leaves.js';
import { type Access, resolveIfThere, resolvePath, VariableError } from '../image/path.js';
import { behindNullPointer } from '../image/process-image.js';
import { packTransfer, unpackTransfer } from '../image/transfer.js';
import { decodeValue, type NewValue, type Value } from '../image/values.js';
import { packWrites } from '../image/writes.js';
import type { Recorder } from './record/recorder.js';
import { type Change, Kind, type Reply, type Sampling } from './thread/protocol.js';
import type { ScanThread } from './thread/scan-thread.js';

/** Some variables and the machine, all as one cycle left them. */
export interface Snapshot extends MachineState {
  /** In the order of the names that were asked for. */
  readonly values: readonly Value[];
}

/** The same with each variable as it lies in memory, little-endian. */
export interface ByteSnapshot extends MachineState {
  /** Undefined for a variable behind a null pointer. */
  readonly bytes: readonly (Buffer | undefined)[];
  /** The ST has ended, by a stop or a fault. */
  readonly stopped: boolean;
}

/** Values by the names of their variables. */
export type Assignments = Readonly<Record<string, NewValue>>;

interface Subscription {
  readonly names: readonly string[];
  readonly everyCycles: number;
  readonly listener: (snapshot: Snapshot) => void;
  accesses: readonly (Access | undefined)[];
}

function packForces(symbols: SymbolTable, forces: Assignments): Int32Array | undefined {
  return Object.keys(forces).length > 0 ? packWrites(symbols, Object.entries(forces)) : undefined;
}

/** The process image of a scan thread, by name, as the main thread reaches it. */
export class Variables {
  forces: Assignments = {};
  /** Each can refuse an online change, by throwing a VariableError. */
  readonly guards: ((next: SymbolTable) => void)[] = [];
  private readonly subscriptions = new Map<number, Subscription>();
  private lastSubscription = 0;
  private pickLatched: ((symbols: SymbolTable) => Leaf[]) | undefined;
  private latched: readonly Leaf[] = [];
  /** While set, what is being sent depends on an answer, and all else waits for it. */
  private busy: Promise<unknown> | undefined;

  constructor(
    private readonly thread: ScanThread,
    public symbols: SymbolTable,
    private readonly cycleNs: number,
    private readonly recorder: Recorder | undefined,
  ) {}

  read(names: readonly string[]): Promise<Snapshot> {
    return this.whenFree(() => {
      const accesses = names.map((name) => resolvePath(this.symbols, name));
      return this.thread.transfer(Kind.read, packTransfer(accesses), ({ words }) =>
        this.snapshot(accesses, words),
      );
    });
  }

  readBytes(names: readonly string[]): Promise<ByteSnapshot> {
    return this.whenFree(() => {
      const accesses = names.map((name) => resolvePath(this.symbols, name));
      return this.thread.transfer(Kind.read, packTransfer(accesses), ({ words }) => ({
        ...readGauges(words, this.cycleNs),
        bytes: unpackTransfer(words.slice()),
        stopped: hasStopped(words),
      }));
    });
  }

  write(assignments: Assignments): Promise<void> {
    return this.whenFree(() =>
      this.thread.transfer(
        Kind.write,
        packWrites(this.symbols, Object.entries(assignments)),
        (reply) => {
          const unreached =
            Object.keys(assignments)[unpackTransfer(reply.words).indexOf(undefined)];
          if (unreached !== undefined) throw behindNullPointer(unreached);
          this.accept(reply);
          this.recorder?.assignments(reply, 'write', assignments);
        },
      ),
    );
  }

  /** Replaces the set of forces by what `update` makes of it. */
  updateForces(update: (forces: Assignments) => Assignments): Promise<void> {
    return this.alone(() => {
      const forces = update(this.forces);
      return this.thread.request(
        { type: 'forces', words: packForces(this.symbols, forces) },
        (reply) => {
          this.accept(reply);
          this.forces = forces;
          this.recorder?.assignments(reply, 'forces', forces);
        },
      );
    });
  }

  /** The forces, less those on the named variables, however they were spelt. */
  without(forces: Assignments, names: readonly string[]): Assignments {
    const place = (name: string) => {
      const { offsets, bit } = resolvePath(this.symbols, name);
      return `${offsets.join()}.${bit}`;
    };
    const released = new Set(names.map(place));
    return Object.fromEntries(
      Object.entries(forces).filter(([name]) => !released.has(place(name))),
    );
  }

  async subscribe(subscription: Omit<Subscription, 'accesses'>): Promise<() => Promise<void>> {
    const id = ++this.lastSubscription;
    await this.resample(() => {
      const accesses = subscription.names.map((name) => resolvePath(this.symbols, name));
      this.subscriptions.set(id, { ...subscription, accesses });
    });
    return () => this.resample(() => this.subscriptions.delete(id));
  }

  deliver(id: number, words: Int32Array): void {
    const subscription = this.subscriptions.get(id);
    subscription?.listener(this.snapshot(subscription.accesses, words));
  }

  /** Has the scan keep a copy of some leaves from each whole scan. */
  latch(pick: (symbols: SymbolTable) => Leaf[]): Promise<void> {
    return this.whenFree(() => {
      this.pickLatched = pick;
      this.latched = pick(this.symbols);
      return this.thread.request(
        { type: 'latch', words: packTransfer(this.latched) },
        () => undefined,
      );
    });
  }

  fetchLatch(): Promise<{ symbols: SymbolTable; entries: { leaf: Leaf; bytes: Buffer }[] }> {
    return this.thread.transfer(Kind.fetch, new Int32Array(0), ({ words }) => {
      const data = unpackTransfer(words.slice());
      const entries = this.latched.map((leaf, at) => ({
        leaf,
        bytes: data[at] ?? Buffer.alloc(0),
      }));
      return { symbols: this.symbols, entries };
    });
  }

  /** Swaps a new program in, with the forces, the latch and the subscriptions laid out for it. */
  change(
    ready: Pick<Change, 'executable' | 'prepared' | 'plan' | 'number'>,
    onSwap: (reply: Reply) => void,
  ) {
    return this.alone(() => {
      const { symbols } = ready.executable.program;
      for (const guard of this.guards) guard(symbols);
      const latched = this.pickLatched?.(symbols);
      const accessesOf = ({ names }: Subscription) =>
        names.map((name) => resolveIfThere(symbols, name));
      const change = {
        ...ready,
        forces: packForces(symbols, this.forces),
        latch: latched && packTransfer(latched),
        samplings: this.samplings(accessesOf),
      };
      return this.thread.request({ type: 'change', change }, (reply) => {
        this.accept(reply);
        this.symbols = symbols;
        this.latched = latched ?? [];
        for (const each of this.subscriptions.values()) each.accesses = accessesOf(each);
        onSwap(reply);
      });
    });
  }

  private resample(edit: () => void): Promise<void> {
    return this.whenFree(() => {
      edit();
      this.thread.streaming = this.subscriptions.size > 0;
      const samplings = this.samplings(({ accesses }) => accesses);
      return this.thread.request({ type: 'samplings', samplings }, () => undefined);
    });
  }

  private samplings(
    accessesOf: (subscription: Subscription) => Subscription['accesses'],
  ): Sampling[] {
    return [...this.subscriptions].map(([id, subscription]) => ({
      id,
      words: packTransfer(accessesOf(subscription)),
      everyCycles: subscription.everyCycles,
    }));
  }

  private snapshot(accesses: Subscription['accesses'], words: Int32Array): Snapshot {
    const values = unpackTransfer(words).map((data, at) => {
      const access = accesses[at];
      return access && data ? decodeValue(this.symbols, access.type, data) : null;
    });
    return Object.assign(readGauges(words, this.cycleNs), { values });
  }

  private accept({ refusal }: Reply): void {
    if (refusal !== undefined) throw new VariableError(refusal);
  }

  private async whenFree<T>(send: () => Promise<T>): Promise<T> {
    while (this.busy) await this.busy;
    return send();
  }

  private alone<T>(send: () => Promise<T>): Promise<T> {
    return this.whenFree(() => {
      const answer = send();
      const free = () => (this.busy = undefined);
      this.busy = answer.then(free, free);
      return answer;
    });
  }
}
