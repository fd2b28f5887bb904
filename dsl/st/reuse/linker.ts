// Links as the plain linker does, but does not lower a function that would come out as before. It
// makes that function's requests again instead, in their order, so that every address and number is
// the one that a whole compilation gives. An answer that differs sends the function to be lowered.
import type { Span } from '../../source/source-file.js';
import type { Func } from '../ir/ir.js';
import { Context } from '../lower/context.js';
import { type Build, type Heading, Linker, type Subject } from '../lower/linker.js';
import { MemoryMap } from '../lower/memory-map.js';
import type { Place } from '../lower/places.js';
import { present } from '../model/lazy.js';
import type { Project } from '../model/project.js';
import type { Composite, Routine, Variable } from '../model/symbols.js';
import type { Changes } from './changes.js';
import type { KeptFunction, KeptProgram, Request } from './kept.js';
import type { References } from './references.js';
import { shapeOf } from './shape.js';

/** The requests of the function that is being lowered. */
class Trace {
  private readonly requests = new Map<string, Request>();
  private isWhole = true;

  note(kind: Request[0], subject: string | undefined, answer?: number): void {
    if (subject === undefined) this.isWhole = false;
    else this.requests.set(`${kind} ${subject}`, [kind, subject, answer]);
  }

  finish(): Request[] | undefined {
    return this.isWhole ? [...this.requests.values()] : undefined;
  }
}

class TracedMemory extends MemoryMap {
  trace: Trace | undefined;

  override literal(text: string, wide: boolean): number {
    const address = super.literal(text, wide);
    this.trace?.note(wide ? 'wide' : 'text', text, address);
    return address;
  }

  override area(name: 'I' | 'Q' | 'M'): number {
    const address = super.area(name);
    this.trace?.note('area', name, address);
    return address;
  }

  override pool() {
    const pool = super.pool();
    this.trace?.note('pool', '', pool.offset);
    return pool;
  }
}

/** What is known of a function in this compilation. */
export interface Linked extends Pick<KeptFunction, 'requests' | 'shape'> {
  readonly key: string | undefined;
  /** The declaration that it is lowered from. */
  readonly home: Span | undefined;
  /** What is kept of it, if its IR is as it was, but for the places of its sites. */
  readonly same?: KeptFunction;
  /** Set until it has a body. */
  readonly owed?: Build;
}

export class ReusingLinker extends Linker {
  override readonly memory = new TracedMemory();
  readonly linked = new Map<Func, Linked>();
  readonly byKey = new Map<string, Func>();
  private isLinked = false;

  constructor(
    project: Project,
    private readonly changes: Changes,
    private readonly references: References,
    private readonly earlier: KeptProgram | undefined,
  ) {
    super(project);
  }

  keyOf(func: Func): string | undefined {
    return this.linked.get(func)?.key;
  }

  /** Gives a function its body after all, once the whole program has been linked. */
  lowerOwed(func: Func): void {
    const linked = present(this.linked.get(func));
    this.isLinked = true;
    linked.owed?.(new Context(this, func));
    this.linked.set(func, { ...linked, owed: undefined });
  }

  override checkMemory(latest: Variable | Routine, pending?: number): void {
    if (!this.isLinked) super.checkMemory(latest, pending);
  }

  override define(subject: Subject, heading: Heading, build: Build): Func {
    const func = super.define(subject, heading, build);
    const reference = this.referenceOf(subject);
    const key = reference === undefined ? undefined : `${subject.role} ${reference}`;
    const hasSource = ['routine', 'construct', 'initialise', 'run'].includes(subject.role);
    this.linked.set(func, {
      key,
      home: hasSource && 'of' in subject ? subject.of.span : undefined,
    });
    if (key !== undefined) this.byKey.set(key, func);
    return func;
  }

  override functionOf(routine: Routine): Func {
    return this.noted(super.functionOf(routine));
  }

  override dispatcherOf(routine: Routine): Func {
    return this.noted(super.dispatcherOf(routine));
  }

  override classTest(composite: Composite): Func {
    return this.noted(super.classTest(composite));
  }

  override finaliser(): Func {
    return this.noted(super.finaliser());
  }

  override constructorOf(composite: Composite): Func {
    return this.noted(super.constructorOf(composite));
  }

  override classNumber(composite: Composite): number {
    const number = super.classNumber(composite);
    this.memory.trace?.note('class', this.references.ofComposite(composite), number);
    return number;
  }

  override placeOf(variable: Variable): Place {
    const place = super.placeOf(variable);
    const { offset } = present(this.statics.get(variable)).field;
    this.memory.trace?.note('static', this.references.ofVariable(variable), offset);
    return place;
  }

  protected override lower(func: Func, build: Build): void {
    const { key, home } = present(this.linked.get(func));
    const kept = key === undefined ? undefined : this.earlier?.get(key);
    if (!home) {
      super.lower(func, build);
      const shape = shapeOf(func, (callee) => this.keyOf(callee));
      const same = shape !== undefined && shape === kept?.shape ? kept : undefined;
      this.linked.set(func, { key, home, shape, same });
    } else if (kept && this.changes.isUnaffected(home) && this.replay(kept)) {
      func.frameBytes = kept.frameBytes;
      this.linked.set(func, { key, home, requests: kept.requests, same: kept, owed: build });
    } else {
      const trace = (this.memory.trace = new Trace());
      super.lower(func, build);
      this.memory.trace = undefined;
      this.linked.set(func, { key, home, requests: trace.finish() });
    }
  }

  private noted(func: Func): Func {
    this.memory.trace?.note('function', this.keyOf(func));
    return func;
  }

  private referenceOf(subject: Subject): string | undefined {
    switch (subject.role) {
      case 'routine':
      case 'dispatch':
        return this.references.ofRoutine(subject.of);
      case 'construct':
      case 'is':
        return this.references.ofComposite(subject.of);
      case 'initialise':
      case 'run':
        return this.references.ofVariable(subject.of);
      default:
        return '';
    }
  }

  private replay({ requests, frameBytes }: KeptFunction): boolean {
    const isAnsweredAlike = (request: Request) => this.ask(request) === (request[2] ?? true);
    return !!requests?.every(isAnsweredAlike) && this.hasRoomFor(frameBytes);
  }

  private ask([kind, subject]: Request): number | boolean | undefined {
    const { memory, references } = this;
    switch (kind) {
      case 'function':
        return this.byKey.has(subject) || this.askForFunction(subject) !== undefined;
      case 'static': {
        const variable = references.variable(subject);
        return variable && this.placeOf(variable) && this.statics.get(variable)?.field.offset;
      }
      case 'class': {
        const composite = references.composite(subject);
        return composite && this.classNumber(composite);
      }
      case 'area':
        return memory.area(subject as 'I' | 'Q' | 'M');
      case 'pool':
        return memory.pool().offset;
      default:
        return memory.literal(subject, kind === 'wide');
    }
  }

  private askForFunction(key: string): Func | undefined {
    const role = key.slice(0, key.indexOf(' '));
    const reference = key.slice(role.length + 1);
    if (role === 'finalise') return this.finaliser();
    if (role === 'construct' || role === 'is') {
      const composite = this.references.composite(reference);
      return (
        composite && (role === 'is' ? this.classTest(composite) : this.constructorOf(composite))
      );
    }
    const routine = this.references.routine(reference);
    return routine && (role === 'dispatch' ? this.dispatcherOf(routine) : this.functionOf(routine));
  }
}
