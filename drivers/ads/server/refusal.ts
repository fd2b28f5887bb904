import { AdsError } from '../protocol.js';

/** A request that gets an error code. It is no Error, since a stack trace would only cost time. */
export class Refusal {
  constructor(readonly code: number) {}
}

/** The data that a request gives, or why it gives none. */
export type Outcome = Buffer | Refusal;

export const NO_DATA: Buffer = Buffer.alloc(0);

export function asRefusal(cause: unknown): Refusal {
  return cause instanceof Refusal ? cause : new Refusal(AdsError.notReady);
}

export function attempt<T>(work: () => T): T | Refusal {
  try {
    return work();
  } catch (cause) {
    return asRefusal(cause);
  }
}

export function codeOf(outcome: Outcome): number {
  return outcome instanceof Refusal ? outcome.code : 0;
}

export function dataOf(outcome: Outcome): Buffer {
  return outcome instanceof Refusal ? NO_DATA : outcome;
}

/** Takes a request apart. Whatever is too short is refused. */
export class Fields {
  private at = 0;

  constructor(private readonly request: Buffer) {}

  u32(): number {
    return this.bytes(4).readUInt32LE();
  }

  bytes(length: number): Buffer {
    if (this.at + length > this.request.length) throw new Refusal(AdsError.size);
    return this.request.subarray(this.at, (this.at += length));
  }
}
