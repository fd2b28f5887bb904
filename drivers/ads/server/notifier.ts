import { AdsError, u32 } from '../protocol.js';
import type { Directory } from './directory.js';
import { type Image, isRegion, MOST_BYTES, type Source } from './image.js';
import { Refusal } from './refusal.js';

export interface Subscriber {
  /** It is behind with reading. Its samples are skipped, not queued. */
  congested(): boolean;
  notify(stream: Buffer): void;
}

interface Subscription {
  readonly subscriber: Subscriber;
  readonly handle: number;
  readonly source: Source;
  readonly directory: Directory;
  readonly onChange: boolean;
  readonly periodMs: number;
  dueMs: number;
  last?: Buffer;
}

const MOST_FOR_ONE_CLIENT = 1024;
const MOST_IN_ALL = 8192;
/** Every client watches the PLC's state and the symbol version, and asks for them at once. */
const STATE_PERIOD_MS = 20;
/** Windows counts 100 ns from 1601. */
const FILETIME_OF_1970 = 116_444_736_000_000_000n;

function bytesTaken(source: Source): number {
  return isRegion(source) ? source.variable.type.size : 0;
}

/** Samples the subscriptions of all clients. Those that are due together come from one cycle. */
export class Notifier {
  private readonly subscriptions = new Map<number, Subscription>();
  private lastHandle = 0;
  private timer: NodeJS.Timeout | undefined;
  private sampling = false;

  constructor(private readonly image: Image) {}

  add(subscriber: Subscriber, source: Source, onChange: boolean, periodMs: number): number {
    const all = [...this.subscriptions.values()];
    const own = all.filter((each) => each.subscriber === subscriber);
    if (own.length >= MOST_FOR_ONE_CLIENT || all.length >= MOST_IN_ALL) {
      throw new Refusal(AdsError.noMoreNotifications);
    }
    const bytes = all.reduce((sum, each) => sum + bytesTaken(each.source), bytesTaken(source));
    if (bytes > MOST_BYTES) throw new Refusal(AdsError.watchTooBig);
    do this.lastHandle = (this.lastHandle % 0x7fff_ffff) + 1;
    while (this.subscriptions.has(this.lastHandle));
    this.subscriptions.set(this.lastHandle, {
      ...{ subscriber, source, onChange },
      handle: this.lastHandle,
      directory: this.image.directory,
      periodMs: Math.max(periodMs, isRegion(source) ? 1 : STATE_PERIOD_MS),
      dueMs: 0,
    });
    this.schedule();
    return this.lastHandle;
  }

  remove(subscriber: Subscriber, handle: number): void {
    if (this.subscriptions.get(handle)?.subscriber !== subscriber) {
      throw new Refusal(AdsError.notificationHandle);
    }
    this.subscriptions.delete(handle);
    this.schedule();
  }

  removeAll(subscriber: Subscriber): void {
    for (const [handle, each] of this.subscriptions) {
      if (each.subscriber === subscriber) this.subscriptions.delete(handle);
    }
    this.schedule();
  }

  private schedule(): void {
    clearTimeout(this.timer);
    if (this.sampling || this.subscriptions.size === 0) return;
    let dueMs = Infinity;
    for (const each of this.subscriptions.values()) dueMs = Math.min(dueMs, each.dueMs);
    this.timer = setTimeout(() => void this.sample(), Math.max(1, dueMs - performance.now()));
  }

  private async sample(): Promise<void> {
    this.sampling = true;
    const due = this.takeDue();
    const outcomes = await this.image.read(due.map(({ source }) => source));
    const samples = new Map<Subscriber, Buffer[]>();
    due.forEach((subscription, at) => {
      const { subscriber, handle, onChange, last } = subscription;
      const value = outcomes[at];
      if (!value || value instanceof Refusal || !this.subscriptions.has(handle)) return;
      if (onChange && last?.equals(value)) return;
      subscription.last = Buffer.from(value);
      const own = samples.get(subscriber) ?? [];
      own.push(Buffer.concat([u32(handle, value.length), value]));
      samples.set(subscriber, own);
    });
    for (const [subscriber, own] of samples) subscriber.notify(streamOf(own));
    this.sampling = false;
    this.schedule();
  }

  private takeDue(): Subscription[] {
    const now = performance.now();
    const { directory } = this.image;
    const due = [...this.subscriptions.values()].filter(({ dueMs }) => dueMs <= now);
    for (const each of due) {
      const next = each.dueMs + each.periodMs;
      each.dueMs = next > now ? next : now + each.periodMs;
    }
    // After an online change an address means something else. The client must subscribe anew.
    return due.filter(
      (each) =>
        !each.subscriber.congested() && (each.directory === directory || !isRegion(each.source)),
    );
  }
}

/** One time stamp, with its samples. */
function streamOf(samples: readonly Buffer[]): Buffer {
  const time = Buffer.alloc(8);
  time.writeBigUInt64LE(BigInt(Date.now()) * 10_000n + FILETIME_OF_1970);
  const stamps = Buffer.concat([u32(1), time, u32(samples.length), ...samples]);
  return Buffer.concat([u32(stamps.length), stamps]);
}
