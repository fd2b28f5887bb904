// From scalars to text and back. Integers are done in the module; reals, dates and times by the host.
import { HOST_CONVERTED } from '../interface.js';
import { only } from '../ir/builder.js';
import type { Value } from '../ir/ir.js';
import { addressOf, i32, load, select, test } from '../ir/values.js';
import { LINT, LREAL } from '../model/elementary.js';
import { sizeOf } from '../model/layout.js';
import { present } from '../model/lazy.js';
import type { Operation } from '../model/typed-tree.js';
import type { ElementaryType } from '../model/types.js';
import type { Context } from './context.js';
import { accessOf, convert, scalar, type Scalar } from './scalars.js';
import { isWide, literalText, lowerText, pickText, type Text } from './text.js';
import { lowerScalar } from './values.js';

const hostType = ({ name }: ElementaryType) => i32(HOST_CONVERTED.indexOf(name));

function formatScalar(context: Context, { value, type }: Scalar, operation: Operation): Text {
  if (type.family === 'boolean') {
    const word = (text: string) => literalText(context, text);
    return pickText(context, (pick) =>
      context.when(
        value,
        () => pick(word('TRUE')),
        () => pick(word('FALSE')),
      ),
    );
  }
  const room = context.reserve(sizeOf(operation.type));
  const address = addressOf(room);
  const write = (routine: string, ...args: Value[]): Text => ({
    address,
    bytes: context.callFor('i32', routine, [address, ...args], context.site(operation.span)),
  });
  switch (type.family) {
    case 'character':
      context.store(accessOf(type), room, value);
      return { address, bytes: context.keep(select(value, i32(type.size), i32(0))) };
    case 'integer':
      return write('text.fromInteger', convert(value, type, LINT), i32(Number(type.signed)));
    case 'real':
      return write('host.formatReal', hostType(type), convert(value, type, LREAL));
    default:
      return write('host.formatTime', hostType(type), convert(value, type, LINT));
  }
}

export function lowerFormat(context: Context, operation: Operation): Text {
  const operand = present(operation.operands[0]);
  const lowered = lowerScalar(context, operand);
  const given = { ...lowered, value: context.keep(lowered.value) };
  if (operand.type.kind !== 'enum') return formatScalar(context, given, operation);
  const names = new Map(
    operand.type.enumeration.values.toReversed().map((each) => [each.value(), each.name]),
  );
  return pickText(context, (pick) => {
    const branches = [...names].map(([value, name]) => ({
      ranges: only(value),
      build: () => pick(literalText(context, name)),
    }));
    context.switchOn(given.value, branches, () => pick(formatScalar(context, given, operation)));
  });
}

export function lowerRecode(context: Context, { operands, type, span }: Operation): Text {
  const operand = present(operands[0]);
  const text = lowerText(context, operand);
  const address = addressOf(context.reserve(sizeOf(type)));
  const room = i32(type.kind === 'string' ? type.capacity * (type.wide ? 1 : 2) : 0);
  const taken = select(test('lt_u', text.bytes, room), text.bytes, room);
  const args = [address, text.address, taken, i32(Number(isWide(type)))];
  return { address, bytes: context.callFor('i32', 'host.recode', args, context.site(span)) };
}

export function lowerParse(context: Context, { operands, type, span }: Operation): Value {
  const { address, bytes } = lowerText(context, present(operands[0]));
  const to = scalar(type);
  const site = context.site(span);
  switch (to.family) {
    case 'character':
      return select(bytes, load(accessOf(to), { address, offset: 0 }), i32(0));
    case 'integer':
      return convert(context.callFor('i64', 'text.toInteger', [address, bytes], site), LINT, to);
    case 'real':
    case 'boolean': {
      const args = [address, bytes, hostType(to)];
      return convert(context.callFor('f64', 'host.parseReal', args, site), LREAL, to);
    }
    default: {
      const args = [address, bytes, hostType(to)];
      return convert(context.callFor('i64', 'host.parseTime', args, site), LINT, to);
    }
  }
}
