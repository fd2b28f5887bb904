import { setTimeout as delay } from 'node:timers/promises';
import type { Assignments, ByteSnapshot, Runtime } from '../../runtime/index.js';

/** For how long after a request the copy is kept up to date. */
const INTEREST_MS = 1000;

/**
 * A copy of some variables, all from one cycle. Asking the scan takes a cycle, so a server answers
 * from the copy. It is renewed only while clients ask, and an idle server costs the scan nothing.
 */
export class RecentBytes {
  private copy: ByteSnapshot | undefined;
  private wantedUntil = 0;
  private renewing = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly names: readonly string[],
  ) {}

  get(): ByteSnapshot | Promise<ByteSnapshot> {
    this.wantedUntil = performance.now() + INTEREST_MS;
    if (!this.renewing) void this.renewWhileWanted();
    return this.copy ?? this.runtime.readBytes(this.names);
  }

  /** Gives the variables as the write left them. The copy shows it before the client is told. */
  async write(values: Assignments): Promise<ByteSnapshot> {
    const [, after] = await Promise.all([this.runtime.write(values), this.renew()]);
    return after;
  }

  private async renew(): Promise<ByteSnapshot> {
    const snapshot = await this.runtime.readBytes(this.names);
    if (this.renewing) this.copy = snapshot;
    return snapshot;
  }

  private async renewWhileWanted(): Promise<void> {
    this.renewing = true;
    try {
      while (performance.now() < this.wantedUntil) await Promise.all([this.renew(), delay(1)]);
    } catch {
      // The runtime has closed. With no copy, the next request is told so.
    }
    this.renewing = false;
    this.copy = undefined;
  }
}
