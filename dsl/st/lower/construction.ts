// Gives variables their initial values. Memory starts as zeros, so only what differs is written.
import { memo } from '../../source/memo.js';
import type { Span } from '../../source/source-file.js';
import type { Value } from '../ir/ir.js';
import { add, get, i32, known, number, op, test, WORD_ACCESS } from '../ir/values.js';
import { sizeOf } from '../model/layout.js';
import {
  allMembers,
  attributeOf,
  typeOfComposite,
  type Composite,
  type Variable,
} from '../model/symbols.js';
import { compositeOf, elementCount, innermost, lengthOf, type Type } from '../model/types.js';
import type { Context } from './context.js';
import { clear } from './copies.js';
import { addressOfPlace, at, cellOf, inMemory, memberOf, write, type Place } from './places.js';
import { valueTypeOf } from './scalars.js';
import { lowerBody } from './statements.js';
import { isWide, literalText, storeText } from './text.js';

/** An enumeration that lacks 0 starts at its first value, and a subrange at its lower bound. */
function defaultValue(type: Type): bigint {
  if (type.kind === 'enum') {
    const values = type.enumeration.values.map((each) => each.value());
    return values.includes(0n) ? 0n : (values[0] ?? 0n);
  }
  return type.kind === 'elementary' ? (type.subrange?.[0] ?? 0n) : 0n;
}

const startsAsZeros = new WeakMap<Composite, boolean>();

function isAllZeros(type: Type): boolean {
  if (type.preset || type.kind === 'block') return false;
  if (type.kind === 'array') return isAllZeros(type.element);
  if (type.kind !== 'struct') return defaultValue(type) === 0n;
  return memo(startsAsZeros, type.composite, () =>
    allMembers(type.composite).every(
      (member) => !member.hasInitialValue && isAllZeros(member.type()),
    ),
  );
}

/** `count` is at least 1. The watchdog need not count such a loop: memory bounds it. */
export function forEachElement(
  context: Context,
  type: Type,
  start: Value,
  count: Value,
  build: (element: Place) => void,
): void {
  if (known(count) === 1) return build(at(type, start));
  const next = context.variable('i32', 'element');
  const body = context.capture(() => build(at(type, get(next))));
  const size = sizeOf(type);
  if (body.length === 0 || size === 0) return;
  context.set(next, start);
  const end = context.keep(add(get(next), op('mul', count, i32(size))));
  context.loop((again) => {
    for (const step of body) context.emit(step);
    context.set(next, add(get(next), i32(size)));
    context.jumpIf(test('lt_u', get(next), end), again);
  });
}

/** Gives a place its type's initial value. With `dirty`, it may not hold zeros yet. */
export function construct(context: Context, place: Place, span: Span, dirty = false): void {
  const { type } = place;
  const value = defaultValue(type);
  if (value !== 0n || (dirty && place.kind === 'local')) {
    write(context, place, number(valueTypeOf(type), value));
  } else if (dirty) clear(context, cellOf(place), sizeOf(type), span);

  if (type.kind === 'array' && !isAllZeros(type.element)) {
    const count = i32(elementCount(type));
    forEachElement(context, type.element, addressOfPlace(place), count, (element) =>
      construct(context, element, span),
    );
  }
  if ((type.kind === 'struct' || type.kind === 'block') && !isAllZeros(type)) {
    const constructor = context.linker.constructorOf(type.composite);
    context.call(constructor, [addressOfPlace(place)], context.site(span));
  }
  const preset = type.preset && context.linker.checked(type.preset);
  if (preset) context.about(place, () => lowerBody(context, preset));
}

function applyInitial(context: Context, place: Place, variable: Variable): void {
  const initial = context.linker.checked(variable.initial);
  context.about(place, () => lowerBody(context, initial));
}

export function initialiseVariable(
  context: Context,
  place: Place,
  variable: Variable,
  dirty = false,
) {
  construct(context, place, variable.span, dirty);
  applyInitial(context, place, variable);
}

export function buildConstructor(context: Context, composite: Composite, self: Value): void {
  const instance = at(typeOfComposite(composite), self);
  context.self = self;
  if (composite.kind === 'block') {
    context.store(WORD_ACCESS, cellOf(instance), i32(context.linker.classNumber(composite)));
  }
  for (const member of allMembers(composite)) {
    // The members of a union overlap, so one with no initial value leaves the others' alone.
    if (composite.kind === 'union' && !member.hasInitialValue) continue;
    initialiseVariable(context, memberOf(context, instance, member), member);
  }
}

const pathHolders = new WeakMap<Composite, boolean>();

function wantsPath(member: Variable): boolean {
  if (member.type().kind === 'string') return attributeOf(member, 'instance-path') !== undefined;
  const held = innermost(member.type());
  const composite = held.kind === 'interface' ? undefined : compositeOf(held);
  return !!composite && memo(pathHolders, composite, () => allMembers(composite).some(wantsPath));
}

/** Fills each string with the attribute `instance-path` with the path of the instance that has it. */
export function writeInstancePaths(
  context: Context,
  place: Place,
  variable: Variable,
  path: string,
) {
  if (!wantsPath(variable)) return;
  const { type } = place;
  if (type.kind === 'array') {
    const { address, offset } = cellOf(place);
    for (let position = 0; position < elementCount(type); position++) {
      let rest = position;
      const indices = type.bounds.toReversed().map((bounds) => {
        const index = bounds[0] + (rest % lengthOf(bounds));
        rest = Math.floor(rest / lengthOf(bounds));
        return index;
      });
      const element = inMemory(type.element, {
        address,
        offset: offset + position * sizeOf(type.element),
      });
      writeInstancePaths(context, element, variable, `${path}[${indices.reverse().join(',')}]`);
    }
  }
  const composite = compositeOf(type);
  for (const member of composite ? allMembers(composite).filter(wantsPath) : []) {
    const inner = memberOf(context, place, member);
    if (inner.type.kind !== 'string')
      writeInstancePaths(context, inner, member, `${path}.${member.name}`);
    else storeText(context, inner, literalText(context, path, isWide(inner.type)), member.span);
  }
}
