// The stretches of a file that have a scope of their own: POUs, methods, actions and accessors.
import type { Span } from '../../dsl/source/source-file.js';
import type { Scope } from '../../dsl/st/model/scope.js';
import { accessorSelector, BODY_SELECTOR } from '../../dsl/st/model/symbols.js';
import type { Declaration, Member, Name, Unit } from '../../dsl/st/syntax/tree.js';
import { compositeDeclaredBy, type NameIndex } from './name-index.js';

export interface Region {
  /** The same before and after an edit. */
  readonly key: string;
  readonly name: Name;
  readonly span: Span;
  readonly accessor?: 'getter' | 'setter';
  /** Its heading or its variables have a syntax error. */
  readonly broken?: boolean;
}

function regionsIn(declaration: Declaration | Member, outer: string): Region[] {
  const { span } = declaration;
  const regionOf = (name: Name) => ({ key: `${outer}.${name.key}`, name, span });
  switch (declaration.kind) {
    case 'namespace':
      return declaration.declarations.flatMap((inner) =>
        regionsIn(inner, `${outer}.${declaration.path[0].key}`),
      );
    case 'broken':
      return declaration.names.slice(0, 1).map((name) => ({ ...regionOf(name), broken: true }));
    case 'method':
    case 'action':
      return [regionOf(declaration.name)];
    case 'property': {
      const property = regionOf(declaration.name);
      const accessors = [
        ['getter', declaration.get],
        ['setter', declaration.set],
      ] as const;
      return accessors.flatMap(([accessor, code]) =>
        code ? { ...property, accessor, span: code.span } : [],
      );
    }
    default: {
      if (!('members' in declaration)) return [];
      const pou = regionOf(declaration.name);
      return [pou, ...declaration.members.flatMap((member) => regionsIn(member, pou.key))];
    }
  }
}

export function regionsOf({ source, declarations }: Unit): Region[] {
  return declarations.flatMap((declaration) => regionsIn(declaration, source.path));
}

const CLOSER = /\bEND_(PROGRAM|FUNCTION\w*|CLASS|INTERFACE|METHOD|ACTION|PROPERTY|[GS]ET)$/i;

/** One with no closing word, because it is half typed or in XML, goes on until the next begins. */
function reaches({ source, start, end }: Span, offset: number): boolean {
  return (
    start <= offset &&
    (offset <= end || !CLOSER.test(source.text.slice(Math.max(start, end - 20), end)))
  );
}

export function regionAt(unit: Unit, offset: number): Region | undefined {
  return regionsOf(unit)
    .filter(({ span }) => reaches(span, offset))
    .sort((a, b) => a.span.start - b.span.start)
    .at(-1);
}

export function scopeOfRegion({ name, accessor }: Region, names: NameIndex): Scope | undefined {
  const symbol = names.at(name.span.source.path, name.span.start)?.symbol;
  if (symbol?.kind === 'routine') return symbol.scope;
  if (symbol?.kind === 'property' && accessor) {
    return symbol.owner.contents().routines.get(accessorSelector(accessor, symbol.name))?.scope;
  }
  const composite = symbol && compositeDeclaredBy(symbol);
  return composite?.contents().routines.get(BODY_SELECTOR)?.scope ?? composite?.scope;
}
