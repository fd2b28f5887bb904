// The stack of programs that have called each other, and where each has got to.
import { basename } from 'node:path';
import { DiagnosticError, type Location, type StackFrame } from '../source/diagnostic.js';
import { Problem, type Range } from './problem.js';
import { BlockReader, type Place } from './text/block-reader.js';
import { localOf, type Files } from './text/files.js';
import type { Macros } from './text/macros.js';
import { programName, type Program } from './text/outline.js';
import type { Value } from './values/evaluate.js';

export interface Loop {
  /** The `$WHILE` block, or the block after `$FOR`. */
  readonly start: Place;
  readonly counter?: { readonly name: string; readonly last: number; readonly step: number };
}

export interface Call {
  readonly program: Program;
  /** Finds the block that made the call. Absent for the main program. */
  readonly caller?: () => Location;
  readonly reader: BlockReader;
  readonly loops: Loop[];
  /** V.L variables. */
  readonly locals: Map<string, Value>;
  /** The next block is an `$ELSEIF` whose turn has come. */
  testing: boolean;
}

const DEEPEST = 50;

export class Calls {
  private readonly stack: Call[] = [];
  private readonly lastMarks = new WeakMap<Program, number>();

  constructor(
    private readonly files: Files,
    private readonly macros: Macros,
  ) {}

  get top(): Call {
    return this.stack[this.stack.length - 1] as Call;
  }

  get depth(): number {
    return this.stack.length;
  }

  enter(program: Program, caller?: () => Location, range?: Range): void {
    if (this.depth > DEEPEST) {
      const message = `Subprograms are nested more than ${DEEPEST} deep.`;
      throw new Problem('nc-limit', message, range, 'Does a subprogram call itself without end?');
    }
    const reader = new BlockReader(program.file.text, program.start);
    this.stack.push({ program, caller, reader, loops: [], locals: new Map(), testing: false });
  }

  leave(): void {
    this.stack.pop();
  }

  /** A place in the running program, and then each call that led to it. */
  trace(innermost: Location): StackFrame[] {
    const callers = this.stack.flatMap(({ caller }) => (caller ? [caller()] : [])).reverse();
    // A program that calls itself is listed once.
    const places = new Map([innermost, ...callers].map((at) => [`${at.file}:${at.line}`, at]));
    return Array.from(places.values(), (place) => ({ ...place, name: basename(place.file) }));
  }

  /** The program that `L name` or `LL name` means in another. */
  resolve(name: string, local: boolean, { file }: Program, range?: Range): Program {
    return local ? localOf(file, name, range) : this.files.open(name, file.text.path, range);
  }

  /** Whether a `#DEL DIST2GO` stands in the text that may still run, whichever way its `$IF`s go. */
  markAhead(): boolean {
    for (const { program, reader, loops } of this.stack) {
      if (this.lastMark(program) >= (loops[0]?.start ?? reader).offset) return true;
    }
    return false;
  }

  /** The offset of a program's last mark, or last call that leads to one. -1 if it has neither. */
  private lastMark(program: Program, depth = 0): number {
    let last = this.lastMarks.get(program);
    if (last !== undefined) return last;
    last = program.lastMark;
    // Stored first, for programs that call themselves.
    this.lastMarks.set(program, last);
    for (const [call, offset] of depth < DEEPEST ? program.lastCalls : []) {
      const callee = offset > last ? this.foresee(call, program) : undefined;
      if (callee && this.lastMark(callee, depth + 1) >= 0) last = offset;
    }
    this.lastMarks.set(program, last);
    return last;
  }

  /** A call that cannot be followed yet reports its error if and when it runs. */
  private foresee(call: string, caller: Program): Program | undefined {
    const target = call.slice(call.indexOf(' '));
    try {
      const name = programName(this.macros.expand(target)?.code ?? target);
      return this.resolve(name, call.startsWith('LL'), caller);
    } catch (cause) {
      if (cause instanceof Problem || cause instanceof DiagnosticError) return undefined;
      throw cause;
    }
  }
}
