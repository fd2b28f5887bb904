// The types of Structured Text, once their names are resolved.
import type { ElementaryName } from '../program.js';
import { BYTE, UDINT } from './elementary.js';
import type { Composite, Enumeration } from './symbols.js';
import type { Statement } from './typed-tree.js';

export type Family =
  'boolean' | 'integer' | 'real' | 'character' | 'duration' | 'date' | 'timeOfDay' | 'dateTime';

interface Common {
  /** Gives a variable the initial value that the TYPE declaration names. */
  readonly preset?: () => readonly Statement[];
}

export interface ElementaryType extends Common {
  readonly kind: 'elementary';
  readonly name: ElementaryName;
  readonly family: Family;
  readonly size: 1 | 2 | 4 | 8;
  readonly signed: boolean;
  /** What a date or time type counts. */
  readonly unitNs?: bigint;
  readonly subrange?: readonly [bigint, bigint];
  /** BIT: as a member it shares a byte with its neighbours. */
  readonly packed?: boolean;
}

export interface StringType extends Common {
  readonly kind: 'string';
  readonly wide: boolean;
  readonly capacity: number;
}

export interface EnumType extends Common {
  readonly kind: 'enum';
  readonly enumeration: Enumeration;
}

export type Bounds = readonly [number, number];

export interface ArrayType extends Common {
  readonly kind: 'array';
  readonly element: Type;
  readonly bounds: readonly Bounds[];
}

/** `ARRAY[*]`. It is stored as the array's address and then the two bounds of each dimension. */
export interface OpenArrayType extends Common {
  readonly kind: 'openArray';
  readonly element: Type;
  readonly rank: number;
}

export interface PointerType extends Common {
  readonly kind: 'pointer' | 'reference';
  readonly target: Type;
}

/** A union is a `struct` here and a PROGRAM a `block`; their composite tells them apart. */
export interface CompositeType extends Common {
  readonly kind: 'struct' | 'block' | 'interface';
  readonly composite: Composite;
  /** For an input of a generic type, its name: `ANY`, `ANY_NUM`. */
  readonly generic?: string;
}

/** `void` is what a call with no result gives. `error` has been reported, and fits anywhere. */
export interface NoType extends Common {
  readonly kind: 'void' | 'error';
}

export type Type =
  | ElementaryType
  | StringType
  | EnumType
  | ArrayType
  | OpenArrayType
  | PointerType
  | CompositeType
  | NoType;

export const VOID: Type = { kind: 'void' };
export const ERROR: Type = { kind: 'error' };
export const PVOID: PointerType = { kind: 'pointer', target: BYTE };
export const DEFAULT_CAPACITY = 80;

export function stringOf(capacity: number, wide = false): StringType {
  return { kind: 'string', wide, capacity };
}

/** The elementary type that a value is stored as, unless it is a string or an aggregate. */
export function scalarOf(type: Type): ElementaryType | undefined {
  switch (type.kind) {
    case 'elementary':
      return type;
    case 'enum':
      return type.enumeration.base;
    case 'pointer':
    case 'reference':
    case 'interface':
      return UDINT;
    default:
      return undefined;
  }
}

export function isFamily(type: Type, family: Family): boolean {
  return type.kind === 'elementary' && type.family === family;
}

/** The type that an integer or an enumeration computes as. */
export function integerOf(type: Type): ElementaryType | undefined {
  return type.kind === 'enum' || isFamily(type, 'integer') ? scalarOf(type) : undefined;
}

/** The type that an integer, an enumeration or a real computes as. */
export function numberOf(type: Type): ElementaryType | undefined {
  return isFamily(type, 'real') ? scalarOf(type) : integerOf(type);
}

export function timeOf(type: Type): (ElementaryType & { readonly unitNs: bigint }) | undefined {
  if (type.kind !== 'elementary' || type.unitNs === undefined) return undefined;
  return { ...type, unitNs: type.unitNs };
}

export function compositeOf(type: Type): Composite | undefined {
  return 'composite' in type ? type.composite : undefined;
}

export function lengthOf([low, high]: Bounds): number {
  return high - low + 1;
}

export function elementCount({ bounds }: ArrayType): number {
  return bounds.reduce((count, dimension) => count * lengthOf(dimension), 1);
}

/** What an array holds, through any depth of arrays; any other type is its own. */
export function innermost(type: Type): Type {
  return type.kind === 'array' ? innermost(type.element) : type;
}

/** Whether two types have the same bytes with the same meaning. */
export function sameType(a: Type, b: Type): boolean {
  if (a.kind === 'error' || b.kind === 'error') return true;
  switch (a.kind) {
    case 'elementary':
      return b.kind === a.kind && a.name === b.name;
    case 'string':
      return b.kind === a.kind && a.wide === b.wide && a.capacity === b.capacity;
    case 'enum':
      return b.kind === a.kind && a.enumeration === b.enumeration;
    case 'array':
      return b.kind === a.kind && `${a.bounds}` === `${b.bounds}` && sameType(a.element, b.element);
    case 'openArray':
      return b.kind === a.kind && a.rank === b.rank && sameType(a.element, b.element);
    case 'pointer':
    case 'reference':
      return b.kind === a.kind && sameType(a.target, b.target);
    default:
      return b.kind === a.kind && compositeOf(a) === compositeOf(b);
  }
}

/** A type as a user would write it. */
export function describe(type: Type): string {
  switch (type.kind) {
    case 'elementary':
      return type.subrange ? `${type.name}(${type.subrange.join('..')})` : type.name;
    case 'string': {
      const name = type.wide ? 'WSTRING' : 'STRING';
      return type.capacity === DEFAULT_CAPACITY ? name : `${name}(${type.capacity})`;
    }
    case 'enum':
      return type.enumeration.name;
    case 'array': {
      const bounds = type.bounds.map((dimension) => dimension.join('..'));
      return `ARRAY[${bounds.join(', ')}] OF ${describe(type.element)}`;
    }
    case 'openArray':
      return `ARRAY[${Array(type.rank).fill('*').join(', ')}] OF ${describe(type.element)}`;
    case 'pointer':
    case 'reference':
      return `${type.kind.toUpperCase()} TO ${describe(type.target)}`;
    case 'void':
      return 'a call with no result';
    case 'error':
      return 'an unknown type';
    default:
      return type.generic ?? type.composite.name;
  }
}
