// What a name, or a name after a dot, means.
import type { Span } from '../../source/source-file.js';
import { checkAccess } from '../checks/access.js';
import { reportUnknownMember, reportUnknownName } from '../checks/unknown-name.js';
import { findIn } from '../declare/resolve-type.js';
import { present } from '../model/lazy.js';
import { findMember, type Accept, type Scope } from '../model/scope.js';
import {
  typeOfComposite,
  type Composite,
  type EnumValue,
  type NamedSymbol,
  type Namespace,
  type Property,
  type Routine,
  type TypeName,
  type Variable,
} from '../model/symbols.js';
import { constant, failed, integerValue, type Expression } from '../model/typed-tree.js';
import { compositeOf, integerOf, PVOID, type Type } from '../model/types.js';
import type * as syntax from '../syntax/tree.js';
import { bindExpression, valueOf } from './expressions.js';
import { bindPart } from './places.js';
import { throughReference } from './references.js';

/** A name that is not, or not yet, a value. */
export interface Mention<S = Routine | Property | TypeName | Namespace> {
  readonly kind: 'mention';
  readonly symbol: S;
  /** The instance whose method or property it is. */
  readonly receiver?: Expression;
  readonly span: Span;
}

export type Meaning = Expression | Mention;

/** Variables, types and functions may share a name; its place in the code tells which is meant. */
export type Purpose = 'value' | 'callee' | 'container';

function heldType(symbol: Variable | Property): Type {
  const type = symbol.type();
  return type.kind === 'reference' ? type.target : type;
}

const isValue: Accept = ({ kind }) => kind !== 'type' && kind !== 'namespace' && kind !== 'routine';

export const isCallable: Accept = (symbol) => {
  if (symbol.kind !== 'variable' && symbol.kind !== 'property') {
    return ['routine', 'program', 'broken'].includes(symbol.kind);
  }
  const isResult = symbol.kind === 'variable' && symbol.section === 'RESULT';
  return !isResult && ['block', 'error'].includes(heldType(symbol).kind);
};

const isContainer: Accept = (symbol) => {
  if (symbol.kind !== 'variable' && symbol.kind !== 'property') {
    return symbol.kind !== 'enumValue' && symbol.kind !== 'routine';
  }
  const type = heldType(symbol);
  return type.kind === 'error' || compositeOf(type) !== undefined;
};

const PREFERRED: Record<Purpose, Accept> = {
  value: isValue,
  callee: isCallable,
  container: isContainer,
};

export function self(composite: Composite, span: Span): Expression {
  return { kind: 'self', type: typeOfComposite(composite), span };
}

function constantOf(variable: Variable, place: Expression): Expression | undefined {
  const { section, hasInitialValue } = variable;
  if (!variable.constant || !hasInitialValue || section === 'VAR_INPUT') return undefined;
  const { type, span } = place;
  if (!['elementary', 'enum', 'string'].includes(type.kind)) return undefined;
  const [first] = variable.initial();
  const step = first?.kind === 'evaluate' ? first.expression : undefined;
  if (step?.kind !== 'assign') return failed(span);
  if (step.value.kind !== 'constant') return undefined;
  const { value } = step.value;
  const kept = type.kind === 'string' ? String(value).slice(0, type.capacity) : value;
  return { ...constant(kept, type, span), place };
}

/** A variable as it is stored: a reference is not followed, and a constant is not folded. */
export function storageOf(variable: Variable, holder: Expression | undefined, span: Span) {
  const type = variable.type();
  const place: Expression =
    variable.storage === 'member'
      ? { kind: 'member', target: present(holder), variable, type, span }
      : { kind: 'variable', variable, type, span };
  return place;
}

function enumConstant(symbol: EnumValue, span: Span): Expression {
  return constant(symbol.value(), { kind: 'enum', enumeration: symbol.enumeration }, span);
}

function meaningOf(symbol: NamedSymbol, holder: Expression | undefined, span: Span): Meaning {
  switch (symbol.kind) {
    case 'variable': {
      const place = storageOf(symbol, holder, span);
      return constantOf(symbol, place) ?? throughReference(place);
    }
    case 'enumValue':
      return enumConstant(symbol, span);
    case 'program':
      return storageOf(present(symbol.instances[0]), undefined, span);
    case 'broken':
      return failed(span);
    case 'routine':
    case 'property':
      return { kind: 'mention', symbol, receiver: symbol.owner && holder, span };
    default:
      return { kind: 'mention', symbol, span };
  }
}

function qualified(symbol: NamedSymbol): string {
  if (symbol.kind === 'enumValue') return `${symbol.enumeration.name}.${symbol.name}`;
  return symbol.kind === 'variable' && symbol.list ? `${symbol.list}.${symbol.name}` : symbol.name;
}

/** Picks one of the meanings that a name has in one scope. */
function choose(scope: Scope, found: readonly NamedSymbol[], span: Span, expected?: Type) {
  if (found.length === 1) return found[0];
  const wanted = found.find(
    (symbol) =>
      symbol.kind === 'enumValue' &&
      expected?.kind === 'enum' &&
      symbol.enumeration === expected.enumeration,
  );
  const [first, second] = found.filter(({ kind }) => kind === 'variable');
  const rivals = first ? [first, second] : found.filter(({ kind }) => kind === 'enumValue');
  const [one, other] = rivals;
  if (wanted && !first) return wanted;
  if (!one || !other) return one ?? found[0];
  const message = `'${one.name}' could mean ${qualified(one)} or ${qualified(other)}.`;
  scope.error('ambiguous-name', span, message, 'Write the one that you mean in full.');
  return undefined;
}

export function lookUp(scope: Scope, name: syntax.NameExpression, accept: Accept): NamedSymbol[] {
  return (name.global ? scope.global() : scope).find(name.name.key, accept);
}

function resolveName(
  scope: Scope,
  expression: syntax.NameExpression,
  purpose: Purpose,
  expected?: Type,
): Meaning {
  const { name, span } = expression;
  let found = lookUp(scope, expression, PREFERRED[purpose]);
  // The wanted enumeration's value comes before another's, however near that one is declared.
  if (expected?.kind === 'enum' && found.every(({ kind }) => kind === 'enumValue')) {
    const [own] = found.length > 0 ? expected.enumeration.scope.own(name.key) : [];
    if (own) found = [own];
  }
  if (found.length === 0) found = lookUp(scope, expression, () => true);
  if (found.length === 0) {
    if (name.key === 'NULL') return constant(0n, PVOID, span);
    return reportUnknownName(scope, name, purpose, expected);
  }
  const symbol = choose(scope, found, span, expected);
  scope.noteUse(name, symbol);
  if (!symbol || !checkAccess(scope, symbol, span)) return failed(span);
  return meaningOf(symbol, scope.composite && self(scope.composite, span), span);
}

/** `Colour.Red`, or a constant or a VAR_STAT of a function block, named through its type. */
function memberOfType(scope: Scope, type: Type, { name, span }: syntax.MemberExpression): Meaning {
  if (type.kind === 'error') return failed(span);
  const composite = compositeOf(type);
  const [value] = type.kind === 'enum' ? type.enumeration.scope.own(name.key) : [];
  const symbol = value ?? (composite && findMember(composite, name.key));
  if (!symbol) return reportUnknownMember(scope, type, name);
  scope.noteUse(name, symbol);
  const meaning = meaningOf(symbol, composite && self(composite, span), span);
  if (meaning.kind === 'constant') return { ...meaning, place: undefined };
  if (meaning.kind === 'variable' || meaning.kind === 'error') return meaning;
  const message = `'${name.text}' belongs to an instance, and this names a type.`;
  return scope.error('not-a-value', span, message, 'Declare a variable of the type, and use that.');
}

export function memberOfValue(scope: Scope, target: Expression, name: syntax.Name, span: Span) {
  if (target.type.kind === 'error') return failed(span);
  const composite = compositeOf(target.type);
  const symbol = composite && findMember(composite, name.key);
  if (!symbol) return reportUnknownMember(scope, target.type, name);
  scope.noteUse(name, symbol);
  return checkAccess(scope, symbol, name.span) ? meaningOf(symbol, target, span) : failed(span);
}

function resolveMember(scope: Scope, member: syntax.MemberExpression, purpose: Purpose): Meaning {
  const { name, span } = member;
  const outer = resolve(scope, member.target, 'container');
  if (outer.kind === 'mention' && outer.symbol.kind === 'namespace') {
    let found = findIn(outer.symbol, name.key, PREFERRED[purpose]);
    if (found.length === 0) found = findIn(outer.symbol, name.key, () => true);
    if (found.length === 0) return reportUnknownMember(scope, outer.symbol, name);
    const symbol = choose(scope, found, span);
    scope.noteUse(name, symbol);
    return symbol ? meaningOf(symbol, undefined, span) : failed(span);
  }
  if (outer.kind === 'mention' && outer.symbol.kind === 'type') {
    return memberOfType(scope, outer.symbol.type(), member);
  }
  const target = valueOf(scope, outer);
  if (integerOf(target.type) && scope.find(name.key, isValue).length > 0) {
    const bit = integerValue(bindExpression(scope, { kind: 'name', name, span: name.span }));
    if (bit !== undefined) return bindPart(scope, target, { bits: 1, index: Number(bit), span });
  }
  return memberOfValue(scope, target, name, span);
}

export function resolve(
  scope: Scope,
  expression: syntax.Expression,
  purpose: Purpose,
  expected?: Type,
): Meaning {
  if (expression.kind === 'name') return resolveName(scope, expression, purpose, expected);
  if (expression.kind === 'member') return resolveMember(scope, expression, purpose);
  return bindExpression(scope, expression, expected);
}
