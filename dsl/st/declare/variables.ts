// Variables, members and parameters.
import { bindInitial } from '../bind/initialisers.js';
import { BOOL } from '../model/elementary.js';
import { lazy } from '../model/lazy.js';
import type { Scope } from '../model/scope.js';
import { attributeOf, type Named, type Variable } from '../model/symbols.js';
import { ERROR, type Type } from '../model/types.js';
import type * as syntax from '../syntax/tree.js';
import { circular, define, named } from './define.js';
import { declareInlineEnumeration } from './enumerations.js';
import { resolveType } from './resolve-type.js';

export type SectionHeading = Pick<syntax.VariableSection, 'kind'> &
  Partial<Omit<syntax.VariableSection, 'variables'>>;

export interface Placement {
  readonly storage: Variable['storage'];
  /** Where the name is entered, if not in the scope that its declaration is read in. */
  readonly home?: Scope;
  readonly list?: string;
}

/** A variable that the compiler makes: a result, a PROGRAM's instance, an edge's memory. */
export function impliedVariable(
  scope: Scope,
  heading: Named,
  section: Variable['section'],
  storage: Variable['storage'],
  type: () => Type,
): Variable {
  return {
    kind: 'variable',
    ...heading,
    aliases: [],
    section,
    storage,
    scope,
    constant: false,
    retained: false,
    hasInitialValue: false,
    type,
    initial: () => [],
  };
}

function aliasesOf(declaration: syntax.VariableDeclaration): string[] {
  const list = attributeOf(declaration, 'alias')?.value ?? '';
  return list.split(/[\s,]+/).filter((alias) => alias !== '');
}

function edgeOf(scope: Scope, { edge, name }: syntax.VariableDeclaration): Variable['edge'] {
  if (!edge) return undefined;
  const heading = { ...named(name), name: `__${name.text}__last` };
  const memory = impliedVariable(scope, heading, 'VAR', 'member', () => BOOL);
  return { rising: edge === 'rising', memory };
}

export function declareVariable(
  scope: Scope,
  declaration: syntax.VariableDeclaration,
  section: SectionHeading,
  { storage, home = scope, list }: Placement,
): Variable {
  const heading = named(declaration.name, declaration.attributes);
  const resolve = (): Type => {
    const type = resolveType(scope, declaration.type);
    const passedAsItIs = ['openArray', 'reference', 'error'].includes(type.kind);
    if (section.kind !== 'VAR_IN_OUT' || passedAsItIs || 'generic' in type) return type;
    return { kind: 'reference', target: type };
  };
  // The spread does not come first: V8 is many times slower at adding keys to a copied object.
  const variable: Variable = {
    kind: 'variable',
    ...heading,
    aliases: aliasesOf(declaration),
    section: section.kind,
    storage: declaration.address?.indices.length ? 'static' : storage,
    scope,
    constant: section.constant ?? false,
    retained: Boolean(section.retain || section.persistent),
    access: section.access,
    address: declaration.address,
    list,
    edge: edgeOf(scope, declaration),
    hasInitialValue: declaration.initial !== undefined,
    type: lazy(resolve, circular(scope, heading, ERROR)),
    initial: lazy(
      () => bindInitial(scope, variable, declaration),
      circular(scope, heading, [{ kind: 'broken', span: heading.span }]),
    ),
  };
  declareInlineEnumeration(home, scope, declaration.type);
  if (section.kind !== 'VAR_EXTERNAL') define(home, variable);
  return variable;
}

/** Declares the variables of some sections. The globals among them are declared with the POU. */
export function declareSections(
  scope: Scope,
  sections: readonly syntax.VariableSection[],
  storage: 'member' | 'local',
  list: string,
): Variable[] {
  const storageOf = ({ kind }: SectionHeading): Variable['storage'] => {
    if (kind === 'VAR_STAT' || kind === 'VAR_EXTERNAL') return 'static';
    return kind === 'VAR_INST' ? 'member' : storage;
  };
  return sections
    .filter(({ kind }) => kind !== 'VAR_GLOBAL')
    .flatMap((section) =>
      section.variables.map((declaration) =>
        declareVariable(scope, declaration, section, { storage: storageOf(section), list }),
      ),
    );
}
