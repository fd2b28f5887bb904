// In real time a worker decodes the jobs, so that the scan thread parses nothing and reads no file.
//
// The worker runs an ordinary Motion on a copy of the core's queues. Whenever that calls its core,
// the worker hands this mailbox to the scan and sleeps. The scan looks once in each cycle: it takes
// the new blocks, makes the call, refreshes the copy and hands the mailbox back. It never waits. So
// all that the worker's speed decides is the cycles in which the scan finds nothing, and with a
// list of those a run can be repeated.
import type { MessagePort } from 'node:worker_threads';
import type { Diagnostic } from '../../../dsl/source/diagnostic.js';
import type { MacroProgram, SymbolTable } from '../../../dsl/st/program.js';
import { waking } from '../../platform/platform.js';
import type { MachineSettings } from '../../project/settings.js';

/** Who has the mailbox. */
export const Turn = { worker: 0, scan: 1 } as const;

/** What the worker asks for. `variables` is only for the transfers. */
export const Call = { step: 0, begin: 1, reset: 2, variables: 3 } as const;

/** The words of the mailbox's head. */
export const Slot = {
  /** It is the first, since a thread sleeps on it. */
  turn: 0,
  // From the worker:
  call: 1,
  channel: 2,
  /** The job has failed, so the machine must stop. */
  failed: 3,
  /** How many notes it has posted since the last turn. */
  notes: 4,
  /** The lengths of the two transfers, and the program that they are laid out for. */
  readWords: 5,
  writeWords: 6,
  laidOutFor: 7,
  // From the scan:
  /** The core's state, as `step` returns it. */
  state: 8,
  /** The transfers were made. They are not in the middle of a scan, nor for another program. */
  served: 9,
  /** The number of the running program. Each online change has a new one. */
  program: 10,
} as const;

const HEAD_WORDS = 16;
const TRANSFER_WORDS = 1 << 18;

export interface Mailbox {
  readonly head: Int32Array;
  /** The copy of the memory that a core shares with its feeder. */
  readonly queues: Float64Array;
  /** The variables that the job reads, and those that it has written since the last turn. */
  readonly reads: Int32Array;
  readonly writes: Int32Array;
}

export function createMailbox(queueDoubles: number): Mailbox {
  const words = (count: number) => new Int32Array(new SharedArrayBuffer(count * 4));
  return {
    head: words(HEAD_WORDS),
    queues: new Float64Array(new SharedArrayBuffer(queueDoubles * 8)),
    reads: words(TRANSFER_WORDS),
    writes: words(TRANSFER_WORDS),
  };
}

/** A thread cannot be ended in its sleep, nor see a stop. */
const LONGEST_SLEEP_NS = 10e6;

/** Hands a mailbox to and fro. */
export class Turns {
  private readonly system = waking();

  constructor(private readonly head: Int32Array) {}

  is(turn: number): boolean {
    return Atomics.load(this.head, Slot.turn) === turn;
  }

  giveTo(turn: number): void {
    Atomics.store(this.head, Slot.turn, turn);
    this.system.wake(this.head);
  }

  /** Sleeps for a while, if and as long as it is this one's turn. */
  sleepDuring(turn: number): void {
    this.system.waitWhile(this.head, turn, LONGEST_SLEEP_NS);
  }
}

/** One thread's end of the link. The scan posts the paths of jobs, and the worker notes. */
export interface DecoderLink {
  readonly mailbox: Mailbox;
  readonly port: MessagePort;
}

export type Note = { readonly file: string } | { readonly diagnostic: Diagnostic };

/** The main thread posts one of these to the worker ahead of each online change. */
export interface NumberedProgram {
  readonly number: number;
  readonly symbols: SymbolTable;
  readonly macros?: MacroProgram;
}

export interface DecoderSetup extends DecoderLink {
  readonly settings: MachineSettings;
  readonly program: NumberedProgram;
  readonly programs: MessagePort;
  /** A job to rehearse before the clock starts, so that the decoder's code is warm. */
  readonly warmUp: string;
  readonly recording: boolean;
}
