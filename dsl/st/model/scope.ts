// Where names are declared and looked up.
import type { Code } from '../../source/catalogue/index.js';
import { error, warning, type Diagnostic } from '../../source/diagnostic.js';
import { memo } from '../../source/memo.js';
import type { Span } from '../../source/source-file.js';
import type { Name, TypeSpec } from '../syntax/tree.js';
import { ancestry, type Composite, type NamedSymbol, type Routine } from './symbols.js';
import { failed, type Expression } from './typed-tree.js';
import type { Type } from './types.js';

export type Origin = 'project' | 'library' | 'standard';

/** What all the scopes of one compilation share. */
export class Analysis {
  readonly diagnostics: Diagnostic[] = [];
  readonly spans = new Map<Diagnostic, Span>();
  /** Libraries that the project refers to and that are not at hand. */
  readonly missingLibraries: Name[] = [];
  /** Enumerations and structures that are declared in place, by their syntax. */
  readonly inlineTypes = new Map<TypeSpec, Type>();
  /** `task NAME` and `resource NAME`, in upper case, for each that is declared. */
  readonly configured = new Set<string>();
  /** For each name that is `qualified_only`: the list or the enumeration that has it. */
  readonly declaredElsewhere = new Map<string, string>();
  /** Kept only for an editor: what each name that has been bound stands for. */
  uses: [Name, NamedSymbol][] | undefined;
  private readonly said = new Map<object | string, Set<string>>();

  hasSaid(subject: object | string, matter: string): boolean {
    return this.said.get(subject)?.has(matter) ?? false;
  }

  /** True the first time that it is asked about a matter. */
  firstTime(subject: object | string, matter: string): boolean {
    const matters = memo(this.said, subject, () => new Set<string>());
    return matters.size < matters.add(matter).size;
  }
}

export type Accept = (symbol: NamedSymbol) => boolean;

const NONE = [] as const;
const noImports = () => NONE;

export class Scope {
  readonly analysis: Analysis;
  /** The type and the routine that code in this scope is part of. */
  composite: Composite | undefined;
  routine: Routine | undefined;
  /** Scopes whose own names are visible here: other libraries, and those of USING. */
  imports: () => readonly Scope[] = noImports;
  readonly parent: Scope | undefined;
  private readonly alone: readonly Scope[] = [this];
  private readonly symbols = new Map<string, NamedSymbol[]>();

  constructor(
    within: Scope | Analysis,
    readonly origin: Origin = within instanceof Scope ? within.origin : 'standard',
  ) {
    this.parent = within instanceof Scope ? within : undefined;
    this.analysis = within instanceof Scope ? within.analysis : within;
    this.composite = this.parent?.composite;
    this.routine = this.parent?.routine;
  }

  add(name: string, symbol: NamedSymbol): void {
    memo(this.symbols, name.toUpperCase(), () => []).push(symbol);
  }

  /** What this scope itself declares under a name in upper case. */
  own(key: string): readonly NamedSymbol[] {
    return this.symbols.get(key) ?? [];
  }

  ownSymbols(): NamedSymbol[] {
    return [...this.symbols.values()].flat();
  }

  /** Every acceptable meaning that a name has in the nearest scope where it has one. */
  find(key: string, accept: Accept): NamedSymbol[] {
    const scopes = this.nearScopes();
    for (let at = 0; at < scopes.length; at++) {
      const found = scopes[at]?.symbols.get(key)?.filter(accept);
      if (found?.length) return found;
    }
    return this.parent?.find(key, accept) ?? [];
  }

  visibleNames(accept: Accept): string[] {
    const symbols = this.nearScopes().flatMap((scope) => scope.ownSymbols());
    const names = symbols.filter(accept).map(({ name }) => name);
    return [...names, ...(this.parent?.visibleNames(accept) ?? [])];
  }

  /** The nearest scope that is outside every POU. */
  global(): Scope {
    return this.parent && (this.composite || this.routine) ? this.parent.global() : this;
  }

  noteUse(name: Name, symbol: NamedSymbol | undefined): void {
    if (symbol) this.analysis.uses?.push([name, symbol]);
  }

  /** Reports an error, and returns an expression that causes no further one. */
  error(code: Code, span: Span, message: string, hint?: string): Expression {
    this.report(span, error(code, span, message, hint));
    return failed(span);
  }

  /** Warnings are for the code that the user can change. */
  warn(code: Code, span: Span, message: string, hint?: string): void {
    if (this.origin === 'project') this.report(span, warning(code, span, message, hint));
  }

  /** `a, b : T` shares its nodes, so one mistake can be met twice. */
  private report(span: Span, diagnostic: Diagnostic): void {
    const matter = `${span.start} ${diagnostic.code} ${diagnostic.message}`;
    if (!this.analysis.firstTime(span.source, matter)) return;
    this.analysis.diagnostics.push(diagnostic);
    this.analysis.spans.set(diagnostic, span);
  }

  /** Those that are searched before the parent. */
  private nearScopes(): readonly Scope[] {
    const { composite } = this;
    const contents = composite?.scope === this ? composite.contents() : undefined;
    const inherits = composite && contents && (contents.base ?? contents.interfaces[0]);
    const own = inherits ? ancestry(composite).map(({ scope }) => scope) : this.alone;
    const imports = this.imports();
    return imports.length === 0 ? own : [...own, ...imports];
  }
}

/** What a name means among the members of a type and of its ancestors. */
export function findMember(composite: Composite, key: string): NamedSymbol | undefined {
  for (const { scope } of ancestry(composite)) {
    const member = scope.own(key).find(({ kind }) => kind !== 'enumValue');
    if (member) return member;
  }
  return undefined;
}

export function memberNames(composite: Composite): string[] {
  return ancestry(composite).flatMap(({ scope }) => scope.ownSymbols().map(({ name }) => name));
}
