// Strings. While an expression is evaluated, a string is an address and a length, with no NUL. So
// LEFT, RIGHT and MID copy nothing, and the other functions copy each piece once.
import type { Span } from '../../source/source-file.js';
import type { Value } from '../ir/ir.js';
import { add, addressOf, get, i32, isSame, op, select, test } from '../ir/values.js';
import { DINT } from '../model/elementary.js';
import { sizeOf } from '../model/layout.js';
import { present } from '../model/lazy.js';
import { capacityOf, type Expression, type Operation } from '../model/typed-tree.js';
import { stringOf, type Type } from '../model/types.js';
import { hasEffects } from '../model/walk.js';
import type { Context } from './context.js';
import { buildChoice } from './operations.js';
import { addressOfPlace, lowerPlace, pinned, type Place } from './places.js';
import { compareAs, isComparison } from './scalars.js';
import { lowerFormat, lowerRecode } from './text-conversions.js';
import { lowerValue } from './values.js';

/** Both values stay as they are, whatever steps follow. */
export interface Text {
  readonly address: Value;
  readonly bytes: Value;
}

const NO_LIMIT = 0x7fff_ffff;

export const isWide = (type: Type): boolean => type.kind === 'string' && type.wide;
const unitOf = (type: Type) => (isWide(type) ? 2 : 1);
const routineFor = (type: Type, name: string) => `${isWide(type) ? 'wide' : 'text'}.${name}`;
const capacityBytes = (type: Type) => sizeOf(type) - unitOf(type);

export function literalText(context: Context, text: string, wide = false): Text {
  const address = i32(context.linker.memory.literal(text, wide));
  return { address, bytes: i32(text.length * (wide ? 2 : 1)) };
}

export function storeText(context: Context, place: Place, text: Text, span: Span): void {
  const args = [
    addressOfPlace(place),
    i32(capacityBytes(place.type)),
    i32(0),
    text.address,
    text.bytes,
  ];
  context.call(routineFor(place.type, 'store'), args, context.site(span));
}

/** Gives how many bytes are used afterwards. */
function append(
  context: Context,
  to: Value,
  room: Value,
  used: Value,
  pieces: readonly Text[],
  span: Span,
) {
  return pieces.reduce((sum, { address, bytes }) => {
    const args = [to, room, sum, address, bytes];
    return context.callFor('i32', 'text.append', args, context.site(span));
  }, used);
}

/** The pieces one after another, in a temporary of a string type. */
function join(context: Context, pieces: readonly Text[], { type, span }: Expression): Text {
  const address = addressOf(context.reserve(sizeOf(type)));
  return {
    address,
    bytes: append(context, address, i32(capacityBytes(type)), i32(0), pieces, span),
  };
}

/** Assigns a string. `s := CONCAT(s, more)` copies only what is new. */
export function assignText(context: Context, find: () => Place, value: Expression): Place {
  const isJoin = value.kind === 'operation' && value.operator === 'CONCAT';
  const pieces = isJoin ? lowerTexts(context, value.operands) : [lowerText(context, value)];
  const place = pinned(context, find());
  const [first, ...rest] = pieces;
  const last = rest.pop();
  const address = addressOfPlace(place);
  if (first && last && isSame(first.address, address) && isWhole(value)) {
    const room = i32(capacityBytes(place.type));
    const used = append(context, address, room, first.bytes, rest, value.span);
    const args = [address, room, used, last.address, last.bytes];
    context.call(routineFor(place.type, 'store'), args, context.site(value.span));
  } else
    storeText(context, place, last ? join(context, pieces, value) : present(first), value.span);
  return place;
}

/** Whether a CONCAT starts with all of a variable. Only then can no other piece lie behind its end. */
function isWhole(join: Expression): boolean {
  const [first] = join.kind === 'operation' ? join.operands : [];
  return first?.kind === 'variable' || first?.kind === 'member' || first?.kind === 'element';
}

/**
 * A copy of a text. What a pointer or a reference leads to may be longer than its type says, and
 * one that is too long for the copy is left where it is.
 */
function copyOfText(context: Context, text: Text, operand: Expression): Text {
  if (operand.kind !== 'dereference') return join(context, [text], operand);
  const type = stringOf(capacityOf(operand), isWide(operand.type));
  return pickText(context, (pick) =>
    context.when(
      test('le_u', text.bytes, i32(capacityBytes(type))),
      () => pick(join(context, [text], { ...operand, type })),
      () => pick(text),
    ),
  );
}

/** The string operands, from left to right. One that a later operand might change is copied. */
function lowerTexts(context: Context, operands: readonly Expression[]): Text[] {
  return operands.flatMap((operand, index) => {
    if (operand.type.kind !== 'string') return [];
    const text = lowerText(context, operand);
    const isSafe = operand.kind === 'constant' || operand.kind === 'call';
    const needsCopy = !isSafe && operands.slice(index + 1).some(hasEffects);
    return needsCopy ? copyOfText(context, text, operand) : text;
  });
}

/** Picks one of several texts at run time. `build` is given the way to say which. */
export function pickText(context: Context, build: (pick: (text: Text) => void) => void): Text {
  const [address, bytes] = [context.variable('i32'), context.variable('i32')];
  build((text) => {
    context.set(address, text.address);
    context.set(bytes, text.bytes);
  });
  return { address: get(address), bytes: get(bytes) };
}

function compareTexts(context: Context, { operands, span }: Operation, [a, b]: Text[]): Value {
  const args = [present(a), present(b)].flatMap(({ address, bytes }) => [address, bytes]);
  const routine = routineFor(present(operands[0]).type, 'compare');
  return context.callFor('i32', routine, args, context.site(span));
}

/** Cuts a text by counts of characters, each held within what the text has. */
function cutter(context: Context, type: Type) {
  const unit = i32(unitOf(type) - 1);
  const bytesWithin = ({ bytes }: Text, count: Value) => {
    const [wanted, length] = [context.keep(count), op('shr_u', bytes, unit)];
    const limited = select(test('lt_s', wanted, length), wanted, length);
    return context.keep(op('shl', select(test('gt_s', wanted, i32(0)), limited, i32(0)), unit));
  };
  const from = ({ address, bytes }: Text, skipped: Value): Text => ({
    address: context.keep(add(address, skipped)),
    bytes: context.keep(op('sub', bytes, skipped)),
  });
  return {
    first: (text: Text, count: Value): Text => ({ ...text, bytes: bytesWithin(text, count) }),
    after: (text: Text, count: Value) => from(text, bytesWithin(text, count)),
    last: (text: Text, count: Value) =>
      from(text, context.keep(op('sub', text.bytes, bytesWithin(text, count)))),
  };
}

function lowerEdit(context: Context, operation: Operation): Text {
  const { operator, operands, type } = operation;
  const texts = lowerTexts(context, operands);
  const [text, other] = [present(texts[0]), texts[1]];
  const [count = i32(0), position = count] = operands
    .slice(texts.length)
    .map((each) => context.keep(lowerValue(context, each)));
  const { first, after, last } = cutter(context, type);
  // A position before the first names nothing: MID gives no text, and an edit changes none.
  const ifValid = (value: Value) => select(test('gt_s', position, i32(0)), value, i32(0));
  const before = ifValid(add(position, i32(-1)));
  switch (operator) {
    case 'LEFT':
      return first(text, count);
    case 'RIGHT':
      return last(text, count);
    case 'MID':
      return first(after(text, before), ifValid(count));
    case 'INSERT':
      return join(context, [first(text, count), present(other), after(text, count)], operation);
    case 'DELETE':
    case 'REPLACE': {
      const inserted = other ? [{ ...other, bytes: context.keep(ifValid(other.bytes)) }] : [];
      const rest = after(after(text, before), ifValid(count));
      return join(context, [first(text, before), ...inserted, rest], operation);
    }
    case 'MIN':
    case 'MAX': {
      const order = compareTexts(context, operation, texts);
      const isFirst = test(operator === 'MIN' ? 'le_s' : 'ge_s', order, i32(0));
      return pickText(context, (pick) =>
        context.when(
          isFirst,
          () => pick(text),
          () => pick(present(other)),
        ),
      );
    }
    default:
      return join(context, texts, operation);
  }
}

export function lowerText(context: Context, expression: Expression): Text {
  const { type, span } = expression;
  if (expression.kind === 'constant') {
    // As in memory, the text ends at its first NUL.
    const [text = ''] = String(expression.value).split('\0');
    return literalText(context, text, isWide(type));
  }
  if (expression.kind === 'operation') {
    if (expression.operator === 'format') return lowerFormat(context, expression);
    if (expression.operator === 'recode') return lowerRecode(context, expression);
    if (expression.operator !== 'choose') return lowerEdit(context, expression);
    return pickText(context, (pick) =>
      buildChoice(context, expression.operands, (chosen) => pick(lowerText(context, chosen))),
    );
  }
  const address = context.keep(addressOfPlace(lowerPlace(context, expression)));
  // What a pointer or a reference leads to may be longer than its type says.
  const limit = i32(expression.kind === 'dereference' ? NO_LIMIT : capacityBytes(type));
  const bytes = context.callFor(
    'i32',
    routineFor(type, 'length'),
    [address, limit],
    context.site(span),
  );
  return { address, bytes };
}

/** LEN, FIND and the comparisons. */
export function lowerTextQuery(context: Context, operation: Operation): Value {
  const { operator, operands, span } = operation;
  const { type } = present(operands[0]);
  const texts = lowerTexts(context, operands);
  if (isComparison(operator)) {
    return compareAs(DINT, operator, compareTexts(context, operation, texts), i32(0));
  }
  if (operator === 'LEN') return op('shr_u', present(texts[0]).bytes, i32(unitOf(type) - 1));
  const args = texts.flatMap(({ address, bytes }) => [address, bytes]);
  return context.callFor('i32', routineFor(type, 'find'), args, context.site(span));
}
