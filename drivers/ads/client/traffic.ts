import type { Access, Assignments, ByteSnapshot, Location } from '../../../runtime/index.js';

/** A number, a string or an array of those, and its name on the target. */
export interface Binding {
  readonly access: Access;
  readonly symbol: string;
  readonly location: Location;
  /** The target sends it when it changes. */
  readonly notify?: boolean;
  /** What to do if the target has no such symbol. */
  readonly hint?: string;
}

export type Write = readonly [Binding, Buffer];

/** Decides what travels in each exchange with a target: first the writes, in order, then the reads. */
export interface Traffic {
  readonly bindings: readonly Binding[];
  /** The variables whose bytes `writes` needs. */
  readonly outputs: readonly string[];
  writes(outputs: ByteSnapshot): Write[];
  reads(): readonly Binding[];
  /** Gets what `reads` asked for, and gives what goes into the image. */
  take(valueOf: (binding: Binding) => Buffer): Assignments;
}
