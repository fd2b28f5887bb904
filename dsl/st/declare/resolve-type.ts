// From the syntax of a type to the type.
import { memo } from '../../source/memo.js';
import { bindInteger } from '../bind/expressions.js';
import { reportUnknownMember, reportUnknownType } from '../checks/unknown-name.js';
import { DEEPEST_DECLARATION, reportTooDeep } from '../model/depth.js';
import { DINT, ELEMENTARY_BY_NAME, fits } from '../model/elementary.js';
import type { Accept, Scope } from '../model/scope.js';
import { typeOfComposite, type NamedSymbol, type Namespace } from '../model/symbols.js';
import {
  DEFAULT_CAPACITY,
  ERROR,
  PVOID,
  stringOf,
  type Bounds,
  type Type,
} from '../model/types.js';
import type * as syntax from '../syntax/tree.js';
import { declareStructure } from './composites.js';
import { declareEnumeration, inlineHeading } from './enumerations.js';
import { genericType } from './system.js';

export const isTypeName: Accept = ({ kind }) => kind === 'type' || kind === 'broken';
const isNamespace: Accept = ({ kind }) => kind === 'namespace' || kind === 'broken';

/** The types that need no declaration. */
export function builtInType(scope: Scope, key: string): Type | undefined {
  if (key === 'PVOID') return PVOID;
  if (key === 'STRING' || key === 'WSTRING') return stringOf(DEFAULT_CAPACITY, key === 'WSTRING');
  return ELEMENTARY_BY_NAME.get(key) ?? genericType(scope, key);
}

export function findIn(namespace: Namespace, key: string, accept: Accept): NamedSymbol[] {
  const inner = namespace.scope();
  if (!inner) return [];
  return namespace.library ? inner.find(key, accept) : inner.own(key).filter(accept);
}

/** Follows a dotted name through namespaces. With `quiet`, a failure is not reported. */
export function findPath(
  scope: Scope,
  path: syntax.Path,
  accept: Accept,
  quiet = false,
): NamedSymbol | undefined {
  let found: NamedSymbol | undefined;
  for (const [index, name] of path.entries()) {
    const wanted = index === path.length - 1 ? accept : isNamespace;
    const outer = found;
    if (outer && outer.kind !== 'namespace') return outer;
    [found] = outer ? findIn(outer, name.key, wanted) : scope.find(name.key, wanted);
    scope.noteUse(name, found);
    if (found) continue;
    if (quiet) return undefined;
    if (outer) reportUnknownMember(scope, outer, name);
    else reportUnknownType(scope, name, path.length > 1);
    return undefined;
  }
  return found;
}

export function resolveNamedType(scope: Scope, path: syntax.Path): Type {
  const builtIn = path.length === 1 ? builtInType(scope, path[0].key) : undefined;
  const symbol = findPath(scope, path, isTypeName, builtIn !== undefined);
  return symbol?.kind === 'type' ? symbol.type() : (builtIn ?? ERROR);
}

function resolveRange(scope: Scope, range: syntax.Range): [bigint, bigint] | undefined {
  const low = bindInteger(scope, range.low);
  const high = bindInteger(scope, range.high);
  if (low === undefined || high === undefined) return undefined;
  if (low <= high) return [low, high];
  scope.error('invalid-declaration', range.span, `The range ${low}..${high} is empty.`);
  return undefined;
}

/** How many arrays and pointers lie around a type's core. */
function levelsOf(type: Type): number {
  if ('element' in type) return 1 + levelsOf(type.element);
  return 'target' in type ? 1 + levelsOf(type.target) : 0;
}

function resolveElement(scope: Scope, spec: syntax.TypeSpec): Type {
  const type = resolveType(scope, spec);
  if (levelsOf(type) >= DEEPEST_DECLARATION) {
    reportTooDeep(scope, spec.span);
    return ERROR;
  }
  if (type.kind !== 'openArray') return type;
  scope.error('invalid-declaration', spec.span, 'ARRAY[*] cannot be part of another type.');
  return ERROR;
}

function resolveArray(scope: Scope, spec: syntax.ArrayType): Type {
  const bounds: Bounds[] = [];
  for (const dimension of spec.dimensions) {
    const range = resolveRange(scope, dimension);
    if (range?.every((bound) => fits(bound, DINT))) {
      bounds.push([Number(range[0]), Number(range[1])]);
    } else if (range) {
      scope.error('out-of-range', dimension.span, 'The bounds of an array must fit DINT.');
    }
  }
  const element = resolveElement(scope, spec.element);
  if (bounds.length < spec.dimensions.length || element.kind === 'error') return ERROR;
  return { kind: 'array', element, bounds };
}

function resolveString(scope: Scope, { length, wide }: syntax.StringType): Type {
  if (!length) return stringOf(DEFAULT_CAPACITY, wide);
  const capacity = bindInteger(scope, length);
  if (capacity === undefined) return ERROR;
  if (capacity >= 0n) return stringOf(Number(capacity), wide);
  scope.error('invalid-declaration', length.span, 'The length of a string cannot be negative.');
  return ERROR;
}

function resolveSubrange(scope: Scope, spec: syntax.SubrangeType): Type {
  const base = resolveType(scope, spec.base);
  const subrange = resolveRange(scope, spec.range);
  if (base.kind === 'error' || !subrange) return ERROR;
  if (base.kind !== 'elementary' || base.family !== 'integer') {
    scope.error('invalid-declaration', spec.base.span, 'Only an integer type has subranges.');
    return ERROR;
  }
  if (subrange.every((bound) => fits(bound, base))) return { ...base, subrange };
  scope.error('out-of-range', spec.range.span, `The range does not fit ${base.name}.`);
  return ERROR;
}

export function resolveType(scope: Scope, spec: syntax.TypeSpec): Type {
  switch (spec.kind) {
    case 'named':
      return resolveNamedType(scope, spec.path);
    case 'string':
      return resolveString(scope, spec);
    case 'array':
      return resolveArray(scope, spec);
    case 'subrange':
      return resolveSubrange(scope, spec);
    case 'openArray': {
      const element = resolveElement(scope, spec.element);
      return element.kind === 'error' ? ERROR : { kind: 'openArray', element, rank: spec.rank };
    }
    case 'pointer':
    case 'reference': {
      const target = resolveElement(scope, spec.target);
      return target.kind === 'error' ? ERROR : { kind: spec.kind, target };
    }
    case 'enum':
      return declareEnumeration(scope, scope, spec, inlineHeading(spec));
    case 'struct':
    case 'union': {
      const heading = { name: spec.kind.toUpperCase(), span: spec.span, attributes: [] };
      return memo(scope.analysis.inlineTypes, spec, () =>
        typeOfComposite(declareStructure(scope.global(), spec, heading)),
      );
    }
  }
}
