// Where a value is stored, and how a scalar is read from there and written there.
import type { Span } from '../../source/source-file.js';
import { FIRST_ADDRESS } from '../interface.js';
import type { Cell, Local, Value } from '../ir/ir.js';
import {
  add,
  addressOf,
  cell,
  get,
  guard,
  i32,
  index,
  load,
  number,
  op,
  test,
  WORD_ACCESS,
} from '../ir/values.js';
import { BITS_BY_SIZE, BYTE, DINT } from '../model/elementary.js';
import { layoutOf, sizeOf, type Field } from '../model/layout.js';
import { present } from '../model/lazy.js';
import { fieldOf } from '../model/located.js';
import type { Variable } from '../model/symbols.js';
import type { Expression, ExpressionOf } from '../model/typed-tree.js';
import { compositeOf, lengthOf, scalarOf, type Bounds, type Type } from '../model/types.js';
import type { Context } from './context.js';
import { materialise } from './copies.js';
import { accessOf, convert, narrow, saturate, scalar, valueTypeOf } from './scalars.js';
import { lowerScalar, lowerValue } from './values.js';

export type Place = { readonly type: Type } & (
  | { readonly kind: 'local'; readonly local: Local }
  | (Cell & { readonly kind: 'memory' })
  | { readonly kind: 'bits'; readonly within: Place; readonly shift: number }
);

export function inMemory(type: Type, start: Cell): Place {
  const { address, offset } = cell(start.address, start.offset);
  return { kind: 'memory', type, address, offset };
}

export function at(type: Type, address: Value): Place {
  return inMemory(type, { address, offset: 0 });
}

export function cellOf(place: Place): Cell {
  return present(place.kind === 'memory' ? place : undefined, 'a place in memory');
}

export function addressOfPlace(place: Place): Value {
  return addressOf(cellOf(place));
}

export function fieldIn({ address, offset }: Cell, field: Field, type: Type): Place {
  const bytes = { address, offset: offset + field.offset };
  if (field.bit === undefined) return inMemory(type, bytes);
  return { kind: 'bits', type, within: inMemory(BYTE, bytes), shift: field.bit };
}

export function memberOf(context: Context, holder: Place, variable: Variable): Place {
  if (variable.storage === 'static') return context.linker.placeOf(variable);
  const field = layoutOf(present(compositeOf(holder.type))).fields.get(variable);
  return fieldIn(cellOf(holder), present(field, variable.name), variable.type());
}

/** Somewhere to hold a value: a local if it is a scalar. */
export function temporary(context: Context, type: Type): Place {
  if (scalarOf(type)) return { kind: 'local', type, local: context.variable(valueTypeOf(type)) };
  return inMemory(type, context.reserve(sizeOf(type)));
}

/** The same place, with its address worked out now and for good. */
export function pinned(context: Context, place: Place): Place {
  if (place.kind === 'bits') return { ...place, within: pinned(context, place.within) };
  return place.kind === 'memory' ? { ...place, address: context.keep(place.address, true) } : place;
}

function maskOf({ type }: Place): bigint {
  const { family, size } = scalar(type);
  return family === 'boolean' ? 1n : (1n << BigInt(size * 8)) - 1n;
}

export function read(place: Place): Value {
  if (place.kind === 'local') return get(place.local);
  if (place.kind === 'memory') return load(accessOf(place.type), place);
  const whole = read(place.within);
  const shifted = op('shr_u', whole, number(whole.type, place.shift));
  const bits = op('and', shifted, number(whole.type, maskOf(place)));
  return convert(bits, scalar(place.within.type), BITS_BY_SIZE[scalar(place.type).size]);
}

export function write(context: Context, place: Place, value: Value): void {
  if (place.kind === 'local') return context.set(place.local, value);
  if (place.kind === 'memory') return context.store(accessOf(place.type), place, value);
  const within = pinned(context, place.within);
  const whole = read(within);
  const type = scalar(within.type);
  const part = convert(value, scalar(place.type), BITS_BY_SIZE[type.size]);
  const others = op('and', whole, number(whole.type, ~(maskOf(place) << BigInt(place.shift))));
  const merged = op('or', others, op('shl', part, number(whole.type, place.shift)));
  write(context, within, type.signed ? narrow(merged, type) : merged);
}

/** An address that is about to be followed. */
export function followed(context: Context, pointer: Expression): Value {
  const address = lowerValue(context, pointer);
  // The caller of a function always gives its in-outs a variable.
  if (pointer.kind === 'variable' && pointer.variable.section === 'VAR_IN_OUT') return address;
  const isInOut = pointer.kind === 'member' && pointer.variable.section === 'VAR_IN_OUT';
  const message = isInOut
    ? `The VAR_IN_OUT '${pointer.variable.name}' is used before any call has set it.`
    : `This ${pointer.type.kind} is null.`;
  return guard(address, FIRST_ADDRESS, context.faultSite(pointer.span, 'null-pointer', message));
}

function indexValue(context: Context, expression: Expression, low: number): Value {
  const given = lowerScalar(context, expression);
  // An unsigned number beyond DINT looks negative, which the check refuses unless `low` is too.
  return given.type.size <= 4 && low >= 0 ? given.value : saturate(context, given);
}

function checkedIndex(context: Context, expression: Expression, [low, high]: Bounds): Value {
  const message = `The index {} is outside ${low}..${high}.`;
  const site = context.faultSite(expression.span, 'index-out-of-range', message);
  return index(indexValue(context, expression, low), low, high, site);
}

export function wordOf(aggregate: Place, word: number): Value {
  const { address, offset } = cellOf(aggregate);
  return load(WORD_ACCESS, { address, offset: offset + 4 * word });
}

function faultIf(context: Context, condition: Value, span: Span, value: Value): void {
  const message = 'The index {} is outside the bounds of the array that was passed.';
  const site = context.faultSite(span, 'index-out-of-range', message);
  context.when(condition, () => context.emit({ kind: 'fault', site, value }));
}

function openElement(context: Context, { target, indices, type }: ExpressionOf<'element'>): Place {
  const array = pinned(context, lowerPlace(context, target));
  const message = 'This ARRAY[*] is used before any call has set it.';
  const site = context.faultSite(target.span, 'null-pointer', message);
  let position = i32(0);
  for (const [dimension, expression] of indices.entries()) {
    const given = context.keep(indexValue(context, expression, -1));
    const low = context.keep(wordOf(array, 1 + 2 * dimension));
    const last = context.keep(op('sub', wordOf(array, 2 + 2 * dimension), low));
    const offset = op('sub', given, low);
    faultIf(context, test('gt_u', offset, last), expression.span, given);
    position = dimension === 0 ? offset : add(op('mul', position, add(last, i32(1))), offset);
  }
  const start = guard(wordOf(array, 0), FIRST_ADDRESS, site);
  return at(type, add(start, op('mul', position, i32(sizeOf(type)))));
}

function element(context: Context, expression: ExpressionOf<'element'>): Place {
  const { target, indices, type } = expression;
  const holder = target.type;
  if (holder.kind === 'openArray') return openElement(context, expression);
  if (holder.kind === 'pointer') {
    const [start, position] = context.inOrder([
      () => followed(context, target),
      () => {
        const given = lowerScalar(context, present(indices[0]));
        return convert(given.value, given.type, DINT);
      },
    ]);
    return at(type, add(start, op('mul', position, i32(sizeOf(type)))));
  }
  const capacity = holder.kind === 'string' ? holder.capacity : 0;
  const bounds: readonly Bounds[] = holder.kind === 'array' ? holder.bounds : [[0, capacity]];
  const array = cellOf(lowerPlace(context, target));
  const [start, ...positions] = context.inOrder([
    () => array.address,
    ...bounds.map(
      (each, dimension) => () => checkedIndex(context, present(indices[dimension]), each),
    ),
  ]);
  let { offset } = array;
  let address = start;
  for (const [dimension, position] of positions.entries()) {
    const inner = bounds.slice(dimension + 1);
    const stride = inner.reduce((bytes, each) => bytes * lengthOf(each), sizeOf(type));
    if (position.kind === 'const') offset += Number(position.value) * stride;
    else address = add(address, op('mul', position, i32(stride)));
  }
  return inMemory(type, { address, offset });
}

/** Where an expression's value is. One that is stored nowhere is put in a temporary. */
export function lowerPlace(context: Context, expression: Expression): Place {
  const { type } = expression;
  switch (expression.kind) {
    case 'variable':
      return context.locals.get(expression.variable) ?? context.linker.placeOf(expression.variable);
    case 'located': {
      const start = {
        address: i32(0),
        offset: context.linker.memory.area(expression.address.area),
      };
      return fieldIn(start, fieldOf(expression.address), type);
    }
    case 'self':
      return at(type, present(context.self, 'an instance'));
    case 'subject':
      return context.subject();
    case 'member':
      return memberOf(context, lowerPlace(context, expression.target), expression.variable);
    case 'element':
      return element(context, expression);
    case 'part': {
      const { shift } = expression;
      return { kind: 'bits', type, within: lowerPlace(context, expression.target), shift };
    }
    case 'dereference':
      return at(type, followed(context, expression.target));
    default:
      return materialise(context, expression);
  }
}

/** The address of a variable, or of a copy of a value. */
export function lowerAddress(context: Context, target: Expression): Value {
  const place = lowerPlace(context, target);
  if (place.kind !== 'local') return addressOfPlace(place.kind === 'bits' ? place.within : place);
  const copy = inMemory(target.type, context.reserve(sizeOf(target.type)));
  write(context, copy, read(place));
  return addressOfPlace(copy);
}
