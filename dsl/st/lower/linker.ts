// Finds all that can run, starting from the programs. A routine is lowered, and a variable gets
// its address, when code that can run first mentions it.
import { DiagnosticError } from '../../source/diagnostic.js';
import { memo } from '../../source/memo.js';
import { MEMORY_LIMIT, reportTooLarge } from '../checks/size.js';
import type { Func, Site, Value } from '../ir/ir.js';
import { get, i32 } from '../ir/values.js';
import { sizeOf, type Field } from '../model/layout.js';
import { present } from '../model/lazy.js';
import { fieldOf } from '../model/located.js';
import type { Project } from '../model/project.js';
import type { Scope } from '../model/scope.js';
import type { Composite, Named, Routine, Variable } from '../model/symbols.js';
import { compositeOf } from '../model/types.js';
import { buildConstructor, initialiseVariable, writeInstancePaths } from './construction.js';
import { Context } from './context.js';
import { buildClassTest, buildDispatcher, buildFinaliser } from './dispatch.js';
import { MemoryMap, withRoom } from './memory-map.js';
import { addressOfPlace, fieldIn, type Place } from './places.js';
import { buildRoutine, selfParameter, shellOf } from './routines.js';

export interface StaticVariable {
  readonly field: Field;
  readonly initialiser: Func;
}

export type Build = (context: Context) => void;
export type Heading = Partial<Func> & Pick<Func, 'name'>;

/** What a function is for. No two have the same. */
export type Subject =
  | { readonly role: 'routine' | 'dispatch'; readonly of: Routine }
  | { readonly role: 'construct' | 'is'; readonly of: Composite }
  | { readonly role: 'initialise' | 'run'; readonly of: Variable }
  | { readonly role: 'finalise' | 'configure' | 'start' };

function siteOf({ span, name, scope }: Named & { scope: Scope }): Site {
  return { origin: { span, routine: name, standard: scope.origin === 'standard' } };
}

export class Linker {
  readonly memory = new MemoryMap();
  readonly statics = new Map<Variable, StaticVariable>();
  readonly mentioned = new Set<Variable>();
  /** The function blocks that have instances, with their numbers. */
  readonly classes = new Map<Composite, number>();
  private readonly fields = new Map<Variable, Field>();
  private readonly functions = new Map<Routine, Func>();
  private readonly dispatchers = new Map<Routine, Func>();
  private readonly constructors = new Map<Composite, Func>();
  private readonly classTests = new Map<Composite, Func>();
  private finaliserFunc: Func | undefined;
  private readonly pending: [Func, Build][] = [];
  /** Functions that list the classes, with how many there were when each was last built. */
  private readonly perClass: { func: Func; build: Build; classes: number }[] = [];
  private diagnosticsSeen = 0;
  private frameBytes = 0;

  constructor(readonly project: Project) {}

  /** Binds library code, and gives up on the program if any has an error. */
  checked<T>(bind: () => T): T {
    const result = bind();
    const { diagnostics } = this.project.analysis;
    const error = diagnostics
      .slice(this.diagnosticsSeen)
      .find(({ severity }) => severity === 'error');
    if (error) throw new DiagnosticError(error);
    this.diagnosticsSeen = diagnostics.length;
    return result;
  }

  define(_subject: Subject, heading: Heading, build: Build): Func {
    const func: Func = { parameters: [], body: [], frameBytes: 0, site: {}, ...heading };
    this.pending.push([func, build]);
    return func;
  }

  functionOf(routine: Routine): Func {
    const build: Build = (context) => buildRoutine(context, routine);
    return memo(this.functions, routine, () =>
      this.define({ role: 'routine', of: routine }, this.checkedShell(routine), build),
    );
  }

  dispatcherOf(routine: Routine): Func {
    return memo(this.dispatchers, routine, () => {
      const shell = this.checkedShell(routine);
      const heading = { ...shell, name: `dispatch.${shell.name}`, site: {} };
      return this.definePerClass({ role: 'dispatch', of: routine }, heading, (context) =>
        buildDispatcher(context, routine),
      );
    });
  }

  classTest(composite: Composite): Func {
    return memo(this.classTests, composite, () => {
      const result = { name: 'result', type: 'i32', fixed: false } as const;
      const heading = { name: `is.${composite.name}`, parameters: [selfParameter()], result };
      return this.definePerClass({ role: 'is', of: composite }, heading, (context) =>
        buildClassTest(context, composite),
      );
    });
  }

  finaliser(): Func {
    const heading = { name: 'finalise', parameters: [selfParameter()] };
    this.finaliserFunc ??= this.definePerClass({ role: 'finalise' }, heading, buildFinaliser);
    return this.finaliserFunc;
  }

  constructorOf(composite: Composite): Func {
    return memo(this.constructors, composite, () => {
      const self = selfParameter();
      const heading = {
        name: `construct.${composite.name}`,
        parameters: [self],
        site: siteOf(composite),
      };
      return this.define({ role: 'construct', of: composite }, heading, (context) =>
        buildConstructor(context, composite, get(self)),
      );
    });
  }

  classNumber(composite: Composite): number {
    return memo(this.classes, composite, () => this.classes.size + 1);
  }

  /** A PROGRAM with one instance has its variables at constant addresses. */
  soleInstance(composite: Composite): Value | undefined {
    const [instance, another] = this.project.programs.get(composite)?.instances ?? [];
    return instance && !another ? addressOfPlace(this.placeOf(instance)) : undefined;
  }

  placeOf(variable: Variable): Place {
    this.mentioned.add(variable);
    return this.keep(variable);
  }

  /** Gives a static variable its address, and no more. */
  reserve(variable: Variable): Field {
    return memo(this.fields, variable, () => this.checked(() => this.allocate(variable)));
  }

  /** Makes a static variable part of the program. */
  keep(variable: Variable): Place {
    const place = (field: Field) => fieldIn({ address: i32(0), offset: 0 }, field, variable.type());
    const { field } = memo(this.statics, variable, () => {
      const own = this.reserve(variable);
      const heading = { name: `initialise.${variable.name}`, site: siteOf(variable) };
      const path = variable.list ? `${variable.list}.${variable.name}` : variable.name;
      const initialiser = this.define({ role: 'initialise', of: variable }, heading, (context) => {
        writeInstancePaths(context, place(own), variable, path);
        initialiseVariable(context, place(own), variable);
      });
      return { field: own, initialiser };
    });
    return place(field);
  }

  /** `pending` bytes are those of a function that is still being built. */
  checkMemory(latest: Variable | Routine, pending = 0): void {
    if (!this.hasRoomFor(pending)) reportTooLarge(latest);
  }

  /** Lowers all that has been asked for, and all that this asks for in turn. */
  complete(): void {
    do {
      while (this.pending.length > 0) {
        const [func, build] = present(this.pending.shift());
        this.lower(func, build);
        this.frameBytes += func.frameBytes;
      }
      for (const each of this.perClass.filter(({ classes }) => classes < this.classes.size)) {
        each.classes = this.classes.size;
        this.pending.push([each.func, each.build]);
      }
    } while (this.pending.length > 0);
  }

  protected lower(func: Func, build: Build): void {
    build(new Context(this, func));
  }

  protected hasRoomFor(bytes: number): boolean {
    return this.memory.end + this.frameBytes + bytes <= MEMORY_LIMIT;
  }

  private checkedShell(routine: Routine): Func {
    this.checked(() => routine.variables.map((variable) => sizeOf(variable.type())));
    return shellOf(routine);
  }

  private definePerClass(subject: Subject, heading: Heading, build: Build): Func {
    const func = this.define(subject, heading, build);
    this.perClass.push({ func, build, classes: this.classes.size });
    return func;
  }

  private allocate(variable: Variable): Field {
    const { address } = variable;
    if (address?.indices.length) {
      const field = fieldOf(address);
      return { ...field, offset: this.memory.area(address.area) + field.offset };
    }
    const size = sizeOf(variable.type());
    const isProgram = compositeOf(variable.type())?.kind === 'program';
    const offset = this.memory.allocate(isProgram ? withRoom(size) : size);
    this.checkMemory(variable);
    return { offset };
  }
}
