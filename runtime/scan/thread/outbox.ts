import type { MessagePort } from 'node:worker_threads';
import { Gauge, GAUGE_WORDS } from '../../image/gauges.js';
import type { Controller } from '../controller.js';
import { Kind, type Message } from './protocol.js';
import { MOST_WORDS, Ring } from './ring.js';

const NO_WORDS = new Int32Array(0);

/** The scan thread's way out. The main thread polls the ring; the bell only hurries it. */
export class Outbox {
  private readonly ring: Ring;

  constructor(
    shared: SharedArrayBuffer,
    private readonly port: MessagePort,
    readonly ringBell: () => void,
  ) {
    this.ring = new Ring(shared);
  }

  get crowded(): boolean {
    return this.ring.crowded;
  }

  /** Waits while the ring is full. */
  record(kind: number, id: number, words: Int32Array, length: number): void {
    if (length > MOST_WORDS) return this.message(id, { type: 'record', kind, words });
    while (!this.ring.put(kind, id, words, length)) this.ring.waitForRoom();
  }

  message(id: number, message: Message): void {
    this.port.postMessage(message);
    this.record(Kind.message, id, NO_WORDS, 0);
  }
}

/** Copies a controller's gauges to the start of a transfer. */
export class GaugeStamp {
  private readonly words: Int32Array;

  constructor(private readonly controller: Controller) {
    this.words = new Int32Array(controller.gauges.buffer);
  }

  onto(transfer: Int32Array): Int32Array {
    const { gauges, scans, cycles, state } = this.controller;
    gauges[Gauge.scans] = scans;
    gauges[Gauge.cycles] = cycles;
    gauges[Gauge.stopped] = state === 'running' ? 0 : 1;
    for (let at = 0; at < GAUGE_WORDS; at++) transfer[at] = this.words[at] ?? 0;
    return transfer;
  }
}
