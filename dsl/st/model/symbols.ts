// What a name can stand for. Whatever depends on other declarations is a function, which computes
// its answer on first use.
import type { Span } from '../../source/source-file.js';
import type { Access, Attribute, DirectAddress, SectionKind } from '../syntax/tree.js';
import type { Scope } from './scope.js';
import type { Statement } from './typed-tree.js';
import type { CompositeType, ElementaryType, Type } from './types.js';

export interface Named {
  readonly name: string;
  readonly span: Span;
  readonly attributes: readonly Attribute[];
}

export interface Variable extends Named {
  readonly kind: 'variable';
  readonly aliases: readonly string[];
  /** A structure's members count as inputs: anyone may write them. */
  readonly section: SectionKind | 'RESULT';
  /** It exists once, once in each instance, or once in each call. */
  readonly storage: 'static' | 'member' | 'local';
  readonly scope: Scope;
  readonly constant: boolean;
  readonly retained: boolean;
  readonly access?: Access;
  readonly address?: DirectAddress;
  /** The global variable list or the POU that a static variable belongs to. */
  readonly list?: string;
  /** For an R_EDGE or F_EDGE input: the member that remembers its last value. */
  readonly edge?: { readonly rising: boolean; readonly memory: Variable };
  readonly hasInitialValue: boolean;
  /** A VAR_IN_OUT has the type of a reference. */
  type(): Type;
  /** Calls of FB_init and the declared initial value, as statements about the `subject`. */
  initial(): readonly Statement[];
}

export interface Routine extends Named {
  readonly kind: 'routine';
  readonly role: 'function' | 'body' | 'method' | 'action' | 'getter' | 'setter';
  /** A routine overrides the one of a base that has the same selector. */
  readonly selector: string;
  readonly owner?: Composite;
  readonly scope: Scope;
  readonly access?: Access;
  readonly abstract: boolean;
  readonly final: boolean;
  /** Its own variables of every storage, the result included. */
  readonly variables: readonly Variable[];
  readonly result?: Variable;
  body(): readonly Statement[];
}

export interface Property extends Named {
  readonly kind: 'property';
  readonly owner: Composite;
  type(): Type;
}

export interface CompositeContents {
  readonly base?: Composite;
  /** Those that it implements or, if it is an interface, extends. */
  readonly interfaces: readonly Composite[];
  /** Its own variables, with the VAR_INST and VAR_STAT of its methods. */
  readonly variables: readonly Variable[];
  /** Its own routines, by selector. */
  readonly routines: ReadonlyMap<string, Routine>;
  /** A base or a member could not be read, so it may have members that are not known. */
  readonly incomplete: boolean;
}

/** A type with named members. */
export interface Composite extends Named {
  readonly kind: 'struct' | 'union' | 'block' | 'program' | 'interface';
  readonly scope: Scope;
  readonly abstract: boolean;
  readonly final: boolean;
  contents(): CompositeContents;
}

export interface EnumValue extends Named {
  readonly kind: 'enumValue';
  readonly enumeration: Enumeration;
  value(): bigint;
}

export interface Enumeration extends Named {
  readonly base: ElementaryType;
  readonly values: readonly EnumValue[];
  readonly scope: Scope;
}

export interface TypeName extends Named {
  readonly kind: 'type';
  type(): Type;
}

/** A PROGRAM's name stands for its instance and, in a CONFIGURATION, for its type. */
export interface ProgramName extends Named {
  readonly kind: 'program';
  readonly composite: Composite;
  /** The first is the one that the PROGRAM's own name means. */
  readonly instances: Variable[];
}

/** A NAMESPACE, a global variable list or a library. A missing library has no scope. */
export interface Namespace extends Named {
  readonly kind: 'namespace';
  /** It stands for a whole library, and so for all that the library itself can see. */
  readonly library: boolean;
  scope(): Scope | undefined;
}

/** A name whose declaration has a syntax error. */
export interface BrokenName extends Named {
  readonly kind: 'broken';
}

export type NamedSymbol =
  Variable | Routine | Property | EnumValue | TypeName | ProgramName | Namespace | BrokenName;

export const BODY_SELECTOR = '(body)';

export function accessorSelector(role: 'getter' | 'setter', name: string): string {
  return `${role} ${name.toUpperCase()}`;
}

export function attributeOf(
  { attributes }: Pick<Named, 'attributes'>,
  name: string,
): Attribute | undefined {
  return attributes.find((attribute) => attribute.name === name);
}

export function typeOfComposite(composite: Composite): CompositeType {
  const kinds = { struct: 'struct', union: 'struct', block: 'block', program: 'block' } as const;
  return { kind: composite.kind === 'interface' ? 'interface' : kinds[composite.kind], composite };
}

/** A composite and its bases, the most derived first. */
export function lineage(composite: Composite): Composite[] {
  const line = [composite];
  for (let { base } = composite.contents(); base; { base } = base.contents()) line.push(base);
  return line;
}

/** A composite, its bases and then all their interfaces. */
export function ancestry(composite: Composite): Composite[] {
  const line = lineage(composite);
  // Every look-up of a name comes through here, and most types have no interfaces.
  if (line.every((each) => each.contents().interfaces.length === 0)) return line;
  const found = new Set(line);
  // Each interface is entered once, however many ways lead to it.
  const enter = (each: Composite) => {
    for (const inherited of each.contents().interfaces) {
      if (found.has(inherited)) continue;
      found.add(inherited);
      enter(inherited);
    }
  };
  line.forEach(enter);
  return [...found];
}

export function derivesFrom(composite: Composite, ancestor: Composite): boolean {
  return composite === ancestor || ancestry(composite).includes(ancestor);
}

export function isIncomplete(composite: Composite): boolean {
  return ancestry(composite).some((each) => each.contents().incomplete);
}

/** The routine that an instance of exactly this type runs for a selector. */
export function findRoutine(composite: Composite, selector: string): Routine | undefined {
  for (const each of ancestry(composite)) {
    const routine = each.contents().routines.get(selector);
    if (routine) return routine;
  }
  return undefined;
}

/** The variables that a composite declares for its instances, without those of its bases. */
export function ownMembers(composite: Composite): Variable[] {
  return composite.contents().variables.filter(({ storage }) => storage === 'member');
}

/** The variables that each instance holds, those of the bases first. */
export function allMembers(composite: Composite): Variable[] {
  return lineage(composite).reverse().flatMap(ownMembers);
}

export function isPin({ section }: Variable): boolean {
  return section === 'VAR_INPUT' || section === 'VAR_IN_OUT' || section === 'VAR_OUTPUT';
}

/** Whether a call passes its arguments in the instance, and not as parameters. */
export function takesPinsInInstance({ role }: Routine): boolean {
  return role === 'body' || role === 'action';
}

/** The inputs, in-outs and outputs that a call can name, in the order of their declaration. */
export function pinsOf(routine: Routine): Variable[] {
  const { owner } = routine;
  if (!owner || !takesPinsInInstance(routine)) return routine.variables.filter(isPin);
  return lineage(owner)
    .reverse()
    .flatMap((each) => each.contents().variables.filter(isPin));
}

/** Inputs and in-outs keep their order among themselves, and so do outputs. */
export function orderedPins(routine: Routine): Variable[] {
  const isOutput = ({ section }: Variable) => Number(section === 'VAR_OUTPUT');
  return pinsOf(routine).sort((a, b) => isOutput(a) - isOutput(b));
}

/** A routine's name as a call stack shows it. */
export function qualifiedName({ owner, role, name }: Routine): string {
  return owner && role !== 'body' ? `${owner.name}.${name}` : name;
}
