// The conversions that happen without being asked for: in an assignment, an argument or a result.
import { checkEnumAssignment } from '../checks/mixed-enumerations.js';
import { checkNarrowing } from '../checks/narrowing.js';
import { checkSubrange } from '../checks/subrange.js';
import { reportMismatch } from '../checks/type-mismatch.js';
import { DAY_NS, ULINT } from '../model/elementary.js';
import type { Scope } from '../model/scope.js';
import { derivesFrom, isIncomplete } from '../model/symbols.js';
import { constant, failed, integerValue, isUntyped, type Expression } from '../model/typed-tree.js';
import {
  compositeOf,
  integerOf,
  isFamily,
  numberOf,
  sameType,
  stringOf,
  timeOf,
  type ElementaryType,
  type Type,
} from '../model/types.js';
import { cast, operate } from './fold.js';
import { addressOf } from './references.js';

/** Between two date or time types: the same moment or span, in the other's unit. */
export function convertTime(value: Expression, type: ElementaryType): Expression {
  const from = timeOf(value.type);
  const to = timeOf(type);
  if (!from || !to || from.name === to.name) return cast(value, type);
  const step = (operator: '*' | '/' | 'MOD', number: Expression, by: bigint) =>
    by === 1n && operator !== 'MOD'
      ? number
      : operate(operator, ULINT, [number, constant(by, ULINT, value.span)], value.span);

  let nanoseconds = step('*', cast(value, ULINT), from.unitNs);
  if (to.family === 'date') nanoseconds = step('*', step('/', nanoseconds, DAY_NS), DAY_NS);
  if (to.family === 'timeOfDay' && from.family !== 'duration') {
    nanoseconds = step('MOD', nanoseconds, DAY_NS);
  }
  return cast(step('/', nanoseconds, to.unitNs), type);
}

/** A character as a string of one. Anything else is left as it is. */
export function characterAsString(value: Expression): Expression {
  if (value.type.kind !== 'elementary' || value.type.family !== 'character') return value;
  return operate('format', stringOf(1, value.type.size === 2), [value], value.span);
}

export function isNull(value: Expression): boolean {
  return integerValue(value) === 0n && (isUntyped(value) || value.type.kind === 'pointer');
}

function isSubtype(from: Type, to: Type): boolean {
  const derived = compositeOf(from);
  const base = compositeOf(to);
  if (!derived || !base) return false;
  return derivesFrom(derived, base) || isIncomplete(derived);
}

function toElementary(scope: Scope, value: Expression, type: ElementaryType) {
  const from = value.type;
  if (type.family === 'boolean') {
    const isBit = isUntyped(value) && (value.value === 0n || value.value === 1n);
    return isBit || isFamily(from, 'boolean') ? cast(value, type) : undefined;
  }
  if (type.family === 'character') {
    const isOne = value.kind === 'constant' && from.kind === 'string' && from.capacity === 1;
    if (isOne && from.wide === (type.size === 2)) {
      return constant(BigInt(String(value.value).charCodeAt(0)), type, value.span);
    }
    const isCharacter = from.kind === 'elementary' && from.family === 'character';
    return isCharacter && from.size === type.size ? cast(value, type) : undefined;
  }
  if (type.family === 'integer' && from.kind === 'pointer' && type.size >= 4) {
    return cast(value, type);
  }
  const numeric = type.family === 'real' ? numberOf(from) : integerOf(type) && integerOf(from);
  if (!numeric && !(timeOf(type) && isFamily(from, type.family))) return undefined;
  checkNarrowing(scope, value, type);
  checkSubrange(scope, value, type);
  return numeric ? cast(value, type) : convertTime(value, type);
}

function implicit(scope: Scope, value: Expression, type: Type): Expression | undefined {
  const from = value.type;
  switch (type.kind) {
    case 'elementary':
      return toElementary(scope, value, type);
    case 'enum':
      if (!integerOf(from)) return undefined;
      checkEnumAssignment(scope, value, type.enumeration);
      return cast(value, type);
    case 'string': {
      const text = characterAsString(value);
      if (text.type.kind !== 'string' || text.type.wide !== type.wide) return undefined;
      checkNarrowing(scope, text, type);
      return text;
    }
    case 'pointer': {
      const isAddress = from.kind === 'pointer' || (integerOf(from)?.size ?? 0) >= 4;
      return isAddress ? cast(value, type) : undefined;
    }
    case 'interface':
      if (isNull(value)) return cast(value, type);
      if (!isSubtype(from, type)) return undefined;
      return cast(from.kind === 'block' ? addressOf(scope, value) : value, type);
    case 'struct':
    case 'block':
      return from.kind === type.kind && isSubtype(from, type) ? value : undefined;
    default:
      return sameType(from, type) ? value : undefined;
  }
}

/** A value as one of another type. A string or an aggregate keeps its own, compatible, type. */
export function coerce(scope: Scope, value: Expression, type: Type): Expression {
  if (value.type.kind === 'error' || type.kind === 'error') return failed(value.span);
  return implicit(scope, value, type) ?? reportMismatch(scope, value, type);
}
