// What lowering knows while it builds one function.
import type { Span } from '../../source/source-file.js';
import { Builder } from '../ir/builder.js';
import type { Func, Label, Site, Value } from '../ir/ir.js';
import { present } from '../model/lazy.js';
import type { Variable } from '../model/symbols.js';
import type { Expression } from '../model/typed-tree.js';
import type { FaultCode } from '../program.js';
import type { Linker } from './linker.js';
import type { Place } from './places.js';

export interface Jumps {
  readonly return?: Label;
  readonly exit?: Label;
  readonly continue?: Label;
  /** For each ST label in reach: emits the jump to it. */
  readonly labels?: ReadonlyMap<string, (span: Span) => void>;
}

export class Context extends Builder {
  readonly locals = new Map<Variable, Place>();
  /** The address of the instance. */
  self: Value | undefined;
  jumps: Jumps = {};
  /** Parts of a long expression that have been evaluated ahead of the rest. */
  readonly evaluated = new Map<Expression, Value>();
  private readonly subjects: Place[] = [];

  constructor(
    readonly linker: Linker,
    func: Func,
  ) {
    super(func);
  }

  site(span: Span): Site {
    const { origin } = this.func.site;
    return origin ? { origin: { ...origin, span } } : {};
  }

  faultSite(span: Span, code: FaultCode, message: string): Site {
    return { ...this.site(span), fault: { code, message } };
  }

  subject(): Place {
    return present(this.subjects.at(-1), 'a subject');
  }

  about<T>(subject: Place, build: () => T): T {
    this.subjects.push(subject);
    const result = build();
    this.subjects.pop();
    return result;
  }

  withJumps(jumps: Jumps, build: () => void): void {
    const outer = this.jumps;
    this.jumps = { ...outer, ...jumps };
    build();
    this.jumps = outer;
  }

  /** Starts a loop's next pass. */
  repeat(label: Label, span: Span): void {
    this.emit({ kind: 'tick', passes: 1, site: this.site(span) });
    this.jump(label);
  }
}
