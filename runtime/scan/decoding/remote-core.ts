import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { Diagnostic } from '../../../dsl/source/diagnostic.js';
import type { MacroProgram, SymbolTable } from '../../../dsl/st/program.js';
import { type Access, resolveIfThere, resolvePath } from '../../image/path.js';
import { behindNullPointer } from '../../image/process-image.js';
import { packTransfer, unpackTransfer } from '../../image/transfer.js';
import { decodeValue, encodeValue, type NewValue, type Value } from '../../image/values.js';
import { packWrites } from '../../image/writes.js';
import type { Core } from '../../motion/native.js';
import type { ImageByName } from '../job-variables.js';
import {
  Call,
  type DecoderLink,
  type Note,
  type NumberedProgram,
  Slot,
  Turn,
  Turns,
} from './mailbox.js';

/** Each turn reads them all, so a job that walks through a table must not pile them up. */
const MOST_READS = 256;

/** The core and the process image, as the decoders in the worker see them. See mailbox.ts. */
export class RemoteCore implements Core, ImageByName {
  /** Is called ahead of each turn, to post what must arrive with it. */
  beforeTurn: (() => void) | undefined;
  private readonly turns: Turns;
  private notes = 0;
  private failed = false;
  /** The variables that the job has read. A cyclic task then finds them at hand, all of one cycle. */
  private readonly reads = new Map<string, Access | undefined>();
  private values = new Map<string, Value>();
  private readsChanged = false;
  private writes: [string, NewValue][] = [];

  constructor(
    private readonly link: DecoderLink,
    private program: NumberedProgram,
    private readonly programs: MessagePort,
  ) {
    this.turns = new Turns(link.mailbox.head);
  }

  get symbols(): SymbolTable {
    return this.program.symbols;
  }

  get macros(): MacroProgram | undefined {
    return this.program.macros;
  }

  post(note: Note): void {
    this.link.port.postMessage(note);
    this.notes++;
  }

  step(): number {
    this.turn(Call.step);
    return this.link.mailbox.head[Slot.state] ?? 0;
  }

  begin(channel: number): void {
    this.turn(Call.begin, channel);
  }

  reset(channel: number): void {
    this.turn(Call.reset, channel);
  }

  /** In the worker, only a failed job asks for this. */
  stop(): void {
    this.failed = true;
  }

  /** Stops the machine when the Motion itself has thrown. */
  abort(diagnostic: Diagnostic): void {
    this.post({ diagnostic });
    this.writes = [];
    this.stop();
    this.step();
  }

  /** The scan thread takes them. */
  takeReports(): [] {
    return [];
  }

  resolve(name: string): Access {
    return this.reads.get(name) ?? resolvePath(this.symbols, name);
  }

  read(name: string): Value {
    this.watch(name);
    while (!this.values.has(name) || this.writes.length > 0) this.turn(Call.variables);
    return this.values.get(name) ?? null;
  }

  write(name: string, value: NewValue): void {
    const access = this.resolve(name);
    encodeValue(this.symbols, access, value);
    if (access.offsets.length > 1 && this.read(name) === null) throw behindNullPointer(name);
    this.writes.push([name, value]);
    while (this.writes.length >= MOST_READS) this.turn(Call.variables);
  }

  private watch(name: string): void {
    if (this.reads.has(name)) return;
    const access = this.resolve(name);
    if (this.reads.size >= MOST_READS) this.reads.clear();
    this.values.delete(name);
    this.reads.set(name, access);
    this.readsChanged = true;
  }

  private turn(call: number, channel = 0): void {
    const { head } = this.link.mailbox;
    this.beforeTurn?.();
    this.packVariables();
    head[Slot.call] = call;
    head[Slot.channel] = channel;
    head[Slot.failed] = Number(this.failed);
    head[Slot.notes] = this.notes;
    this.notes = 0;
    this.turns.giveTo(Turn.scan);
    while (this.turns.is(Turn.scan)) this.turns.sleepDuring(Turn.scan);
    if (head[Slot.served] === 1) this.unpackVariables();
    this.followProgram(head[Slot.program] ?? 0);
  }

  private packVariables(): void {
    const { head, reads, writes } = this.link.mailbox;
    head[Slot.laidOutFor] = this.program.number;
    if (this.readsChanged) {
      const words = packTransfer([...this.reads.values()]);
      reads.set(words);
      head[Slot.readWords] = words.length;
      this.readsChanged = false;
    }
    head[Slot.writeWords] = 0;
    if (this.writes.length === 0) return;
    const words = packWrites(this.symbols, this.writes);
    writes.set(words);
    head[Slot.writeWords] = words.length;
  }

  private unpackVariables(): void {
    const { head, reads } = this.link.mailbox;
    this.writes = [];
    if (this.reads.size === 0) return;
    const data = unpackTransfer(reads, head[Slot.readWords]);
    this.values = new Map(
      Array.from(this.reads, ([name, access], at) => {
        const bytes = data[at];
        return [name, access && bytes ? decodeValue(this.symbols, access.type, bytes) : null];
      }),
    );
  }

  /** Programs of changes that were refused are passed over. */
  private followProgram(number: number): void {
    if (number === this.program.number) return;
    while (this.program.number !== number) {
      this.program = receiveMessageOnPort(this.programs)?.message as NumberedProgram;
    }
    for (const name of this.reads.keys()) this.reads.set(name, resolveIfThere(this.symbols, name));
    this.readsChanged = true;
  }
}
