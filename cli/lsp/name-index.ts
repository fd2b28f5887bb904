// Every place where a name is declared or used, with what the compiler took it to mean.
import { memo } from '../../dsl/source/memo.js';
import type { Span } from '../../dsl/source/source-file.js';
import type { Project } from '../../dsl/st/model/project.js';
import { ancestry, type Composite, type NamedSymbol } from '../../dsl/st/model/symbols.js';
import { compositeOf, innermost, type Type } from '../../dsl/st/model/types.js';

export interface Occurrence {
  readonly span: Span;
  readonly symbol: NamedSymbol;
}

/** Tells declarations apart. A function and its result are one, as they share their name's place. */
export function placeOf({ span }: { readonly span: Span }): string {
  return `${span.source.path}:${span.start}`;
}

export function compositeDeclaredBy(symbol: NamedSymbol): Composite | undefined {
  if (symbol.kind === 'program') return symbol.composite;
  return symbol.kind === 'type' ? compositeOf(symbol.type()) : undefined;
}

export class NameIndex {
  /** By path, and then by the offset of the name. */
  private readonly files = new Map<string, Map<number, Occurrence>>();
  private readonly composites = new Set<Composite>();

  constructor({ declared }: Project, uses: Project['analysis']['uses'] = []) {
    // The first meaning of a place holds, so a VAR_EXTERNAL is a use of its global.
    for (const [{ span }, symbol] of uses) this.add(span, symbol);
    for (const { symbol, own } of declared) if (own) this.declare(symbol);
    for (const [, symbol] of uses) this.add(symbol.span, symbol);
  }

  /** The name that holds this offset, or ends at it. */
  at(path: string, offset: number): Occurrence | undefined {
    const names = this.files.get(path);
    return (
      names?.get(offset) ??
      this.in(path).find(({ span }) => span.start <= offset && offset <= span.end)
    );
  }

  in(path: string): Occurrence[] {
    return [...(this.files.get(path)?.values() ?? [])];
  }

  /** The declarations and uses of a symbol and of its family, in the order of the text. */
  occurrencesOf(symbol: NamedSymbol): Occurrence[] {
    const places = new Set(this.familyOf(symbol).map(placeOf));
    const key = symbol.name.toUpperCase();
    const belongs = (each: Occurrence) =>
      each.symbol.name.toUpperCase() === key && places.has(placeOf(each.symbol));
    return [...this.files.keys()].flatMap((path) =>
      this.in(path)
        .filter(belongs)
        .sort((a, b) => a.span.start - b.span.start),
    );
  }

  /** A method or a property must keep the name of those it overrides, and so must its inputs. */
  familyOf(symbol: NamedSymbol): NamedSymbol[] {
    if (symbol.kind === 'property' || (symbol.kind === 'routine' && symbol.owner)) {
      return this.overridesOf(symbol);
    }
    const routine = symbol.kind === 'variable' ? symbol.scope.routine : undefined;
    if (symbol.kind !== 'variable' || !routine?.owner || routine.role === 'body') return [symbol];
    const [member] = routine.owner.scope.own(routine.name.toUpperCase());
    if (!member) return [symbol];
    if (placeOf(symbol) === placeOf(member)) return this.overridesOf(member);
    if (!/^VAR_(INPUT|OUTPUT|IN_OUT)$/.test(symbol.section)) return [symbol];
    return this.overridesOf(member).flatMap((each) =>
      each.kind === 'routine' ? each.scope.own(symbol.name.toUpperCase()) : [],
    );
  }

  private overridesOf(member: NamedSymbol): NamedSymbol[] {
    const key = member.name.toUpperCase();
    const groups = [...this.composites].map((composite) =>
      ancestry(composite).flatMap(({ scope }) =>
        scope.own(key).filter(({ kind }) => kind === member.kind),
      ),
    );
    const family = new Set([member]);
    // A set's iteration also visits what is added to it meanwhile.
    for (const known of family) {
      for (const each of groups.filter((group) => group.includes(known)).flat()) family.add(each);
    }
    return [...family];
  }

  private add(span: Span, symbol: NamedSymbol): void {
    const names = memo(this.files, span.source.path, () => new Map<number, Occurrence>());
    if (!names.has(span.start)) names.set(span.start, { span, symbol });
  }

  private declare(symbol: NamedSymbol): void {
    this.add(symbol.span, symbol);
    if (symbol.kind === 'routine') for (const each of symbol.variables) this.declare(each);
    if (symbol.kind === 'program') this.declareMembers(symbol.composite);
    if (symbol.kind === 'type' || symbol.kind === 'variable') this.declareWithin(symbol.type());
  }

  private declareWithin(type: Type): void {
    const held = innermost(type);
    if (held.kind === 'enum') for (const each of held.enumeration.values) this.declare(each);
    const composite = compositeOf(held);
    if (composite?.scope.origin === 'project') this.declareMembers(composite);
  }

  private declareMembers(composite: Composite): void {
    if (this.composites.has(composite)) return;
    this.composites.add(composite);
    const { routines } = composite.contents();
    for (const member of composite.scope.ownSymbols()) this.declare(member);
    for (const routine of routines.values())
      for (const each of routine.variables) this.declare(each);
  }
}
