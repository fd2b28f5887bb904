import { loadAddon } from '../native/addon.js';

/** runtime/native/copier.h */
interface Copier {
  copy(): void;
}

interface Link {
  readonly inImage: Uint8Array;
  readonly inward: Copier;
  readonly outward: Copier;
}

function link(own: Uint8Array, inImage: Uint8Array): Link {
  const { Copier } = loadAddon<{ Copier: new (from: Uint8Array, to: Uint8Array) => Copier }>();
  return { inImage, inward: new Copier(inImage, own), outward: new Copier(own, inImage) };
}

/**
 * The machine's own copy of one global variable. The core and the gap never see the process image
 * itself, so they never see half a scan, and an online change can move the image under them.
 */
export class Mirror {
  private link: Link;
  /** The variable as the running scan found it. Meaningful only while `ahead`. */
  private readonly before: Uint8Array;
  private ahead = false;

  constructor(
    private readonly own: Uint8Array,
    image: Uint8Array,
  ) {
    this.link = link(own, image);
    this.before = new Uint8Array(own.length);
  }

  /** After an online change: the variable's new place. */
  moveTo(image: Uint8Array): void {
    this.link = link(this.own, image);
  }

  /** Call this before the machine steps in the middle of a scan. */
  runAhead(): void {
    if (!this.ahead) this.before.set(this.own);
    this.ahead = true;
  }

  /**
   * Takes in what the ST wrote. Where the machine has run ahead, both sides have written, the
   * semaphores above all: then only the bytes that the scan changed come in.
   */
  pull(): void {
    if (!this.ahead) return this.link.inward.copy();
    this.ahead = false;
    const { own, before } = this;
    const { inImage } = this.link;
    for (let at = 0; at < own.length; at++) {
      const byte = inImage[at] ?? 0;
      if (byte !== before[at]) own[at] = byte;
    }
  }

  /** Shows the machine's copy to the ST. */
  push(): void {
    this.link.outward.copy();
  }
}
