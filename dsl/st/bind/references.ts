// Whatever is passed or kept by its address: references, in-outs, ARRAY[*] and ANY.
import type { Span } from '../../source/source-file.js';
import { checkWritable } from '../checks/writable.js';
import { GENERIC_TYPES, typeClassOf } from '../declare/system.js';
import { DINT } from '../model/elementary.js';
import { sizeOf } from '../model/layout.js';
import type { Scope } from '../model/scope.js';
import { derivesFrom, isIncomplete } from '../model/symbols.js';
import { anyFailed, constant, failed, isPlace, type Expression } from '../model/typed-tree.js';
import {
  compositeOf,
  describe,
  integerOf,
  sameType,
  type CompositeType,
  type OpenArrayType,
  type PointerType,
  type Type,
} from '../model/types.js';
import { coerce, isNull } from './conversions.js';
import { cast, operate } from './fold.js';

/** A reference stands for what it refers to. */
export function throughReference(value: Expression): Expression {
  if (value.type.kind !== 'reference') return value;
  return { kind: 'dereference', target: value, type: value.type.target, span: value.span };
}

/** The reference itself, if an expression reaches its value through one. */
export function referenceIn(value: Expression): Expression | undefined {
  const isReference = value.kind === 'dereference' && value.target.type.kind === 'reference';
  return isReference ? value.target : undefined;
}

export function isBit(value: Expression): boolean {
  if (value.kind === 'located') return value.address.size === 'X';
  if (value.kind === 'variable') {
    const { address } = value.variable;
    return address?.size === 'X' && address.indices.length > 0;
  }
  const isPacked = value.type.kind === 'elementary' && value.type.packed === true;
  return value.kind === 'part' || (value.kind === 'member' && isPacked);
}

export function addressOf(scope: Scope, value: Expression): Expression {
  const { span } = value;
  if (anyFailed(value)) return failed(span);
  if (isBit(value)) {
    const hint = 'Copy it to a variable of its own first.';
    return scope.error('not-a-variable', span, 'A bit or a part of a word has no address.', hint);
  }
  const type: Type = { kind: 'pointer', target: value.type };
  // No dereference takes place, so a null reference gives a null pointer and no fault.
  if (value.kind === 'dereference') return cast(value.target, type);
  const target = (value.kind === 'constant' && value.place) || value;
  return { kind: 'address', target, type, span };
}

function canReferTo(target: Type, actual: Type): boolean {
  if (target.kind === 'string') return actual.kind === 'string' && actual.wide === target.wide;
  const wanted = compositeOf(target);
  const given = compositeOf(actual);
  if (wanted && given && target.kind === actual.kind) {
    return derivesFrom(given, wanted) || isIncomplete(given);
  }
  // BYTE and USINT, or an enumeration and its base, differ only in name.
  const [a, b] = [integerOf(target), integerOf(actual)];
  return a && b ? a.size === b.size && a.signed === b.signed : sameType(target, actual);
}

/** What the holder of a reference may do: `read` is for VAR_IN_OUT CONSTANT. */
export type Use = 'read' | 'write' | 'refer';

export function bindReference(
  scope: Scope,
  value: Expression,
  type: PointerType,
  use: Use,
): Expression {
  const { target } = type;
  const { span } = value;
  if (anyFailed(value)) return value;
  if (use === 'refer' && isNull(value)) return cast(value, type);
  const place = (value.kind === 'constant' && use !== 'write' && value.place) || value;
  if (use === 'read' && !(isPlace(place) && canReferTo(target, place.type))) {
    const copy = coerce(scope, value, target);
    return anyFailed(copy) ? copy : { kind: 'address', target: copy, type, span };
  }
  if (use === 'write' && !checkWritable(scope, place, 'in-out')) return failed(span);
  if (!isPlace(place) && place.kind !== 'call') {
    return scope.error('not-a-variable', span, 'A reference can only refer to a variable.');
  }
  if (!canReferTo(target, place.type)) {
    const message = `Expected a variable of type ${describe(target)}, not ${describe(place.type)}.`;
    const hint = 'What is passed by reference is never converted.';
    return scope.error('type-mismatch', span, message, hint);
  }
  if (use !== 'read' && target.kind === 'string' && sizeOf(place.type) < sizeOf(target)) {
    const message = `${describe(place.type)} is too short to stand for ${describe(target)}.`;
    const hint = 'Lengthen the variable. If it is only read, declare VAR_IN_OUT CONSTANT.';
    if (use === 'write') return scope.error('type-mismatch', span, message, hint);
    scope.warn('narrowing', span, message, hint);
  }
  // An in-out is never null, so a pointer or a reference on the way to it is checked at the call.
  const isChecked = use !== 'refer' && place.kind === 'dereference';
  return isChecked
    ? { kind: 'address', target: place, type, span }
    : cast(addressOf(scope, place), type);
}

function word(value: bigint | number, span: Span): Expression {
  return constant(BigInt(value), DINT, span);
}

export function bindOpenArray(scope: Scope, value: Expression, type: OpenArrayType): Expression {
  const { span, type: actual } = value;
  if (sameType(actual, type)) return value;
  if (actual.kind === 'array' && actual.bounds.length === type.rank) {
    const bounds = actual.bounds.flat().map((bound) => word(bound, span));
    const words = [addressOf(scope, value), ...bounds];
    if (sameType(actual.element, type.element)) return operate('words', type, words, span);
  }
  return scope.error('type-mismatch', span, `Expected ${describe(type)}, not ${describe(actual)}.`);
}

export function bindGeneric(scope: Scope, value: Expression, type: CompositeType): Expression {
  const { span, type: actual } = value;
  if (anyFailed(value) || compositeOf(actual) === type.composite) return value;
  if (actual.kind === 'openArray' || !GENERIC_TYPES.get(type.generic ?? '')?.(actual)) {
    const message = `Expected ${describe(type)}, not ${describe(actual)}.`;
    return scope.error('type-mismatch', span, message);
  }
  const words = [
    word(typeClassOf(scope, actual), span),
    addressOf(scope, isBit(value) ? operate('convert', actual, [value], span) : value),
    word(sizeOf(actual), span),
  ];
  return operate('words', type, words, span);
}
