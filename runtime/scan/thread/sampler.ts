import { gather } from '../../image/transfer.js';
import type { Controller } from '../controller.js';
import type { GaugeStamp, Outbox } from './outbox.js';
import { Kind, type Sampling } from './protocol.js';

/** After each cycle, sends the samples that are due and keeps the latch up to date. */
export class Sampler {
  /** The retained variables. A fault leaves half a scan in the image, but never here. */
  latch: Int32Array | undefined = undefined;
  lostSamples = 0;
  private samplings: readonly Sampling[] = [];

  constructor(
    private readonly controller: Controller,
    private readonly stamp: GaugeStamp,
    private readonly outbox: Outbox,
    /** In real time a sample is dropped sooner than waited for. */
    private readonly lossy: boolean,
  ) {}

  arrange(samplings = this.samplings): void {
    const { controller } = this;
    this.samplings = samplings;
    for (const { words } of samplings) gather(controller.image.view, words, words.length);
    this.refreshLatch();
    const idle = samplings.length === 0 && !this.latch;
    controller.onCycle = idle ? undefined : this.onCycle;
  }

  refreshLatch(): void {
    const { latch, controller } = this;
    if (latch && controller.state === 'running') gather(controller.image.view, latch, latch.length);
  }

  private readonly onCycle = (betweenScans: boolean): void => {
    const { controller, samplings } = this;
    if (betweenScans) this.refreshLatch();
    for (let index = 0; index < samplings.length; index++) {
      const sampling = samplings[index];
      if (!sampling || controller.cycles % sampling.everyCycles !== 0) continue;
      const { id, words } = sampling;
      // In the middle of a scan the variables repeat their last sample.
      if (betweenScans) gather(controller.image.view, words, words.length);
      if (this.lossy && this.outbox.crowded) this.lostSamples++;
      else this.outbox.record(Kind.sample, id, this.stamp.onto(words), words.length);
    }
  };
}
