// Addresses, sizes, bounds and raw bytes.
import { bindInteger, valueOf } from '../bind/expressions.js';
import { cast, operate } from '../bind/fold.js';
import { untypedInteger } from '../bind/literals.js';
import { lookUp, resolve } from '../bind/names.js';
import { applyBinary } from '../bind/operators.js';
import { addressOf, isBit, referenceIn } from '../bind/references.js';
import { builtInType, resolveType } from '../declare/resolve-type.js';
import { DINT, UDINT } from '../model/elementary.js';
import { sizeOf } from '../model/layout.js';
import { present } from '../model/lazy.js';
import { anyFailed, constant, failed, isPlace, type Expression } from '../model/typed-tree.js';
import { integerOf, PVOID, VOID, type Type } from '../model/types.js';
import {
  argument,
  argumentAs,
  reject,
  type BuiltIn,
  type BuiltIns,
  type Invocation,
} from './invocation.js';

function bindAddress(call: Invocation): Expression {
  const value = argument(call, 0);
  const isStored = value.kind === 'constant' && (value.place || value.type.kind === 'string');
  if (!isPlace(value) && !isStored && !anyFailed(value)) {
    return call.scope.error('not-a-variable', value.span, `${call.name} needs a variable.`);
  }
  if (isBit(value) && value.kind !== 'part') {
    call.scope.warn(
      'not-a-variable',
      value.span,
      'This is the address of the byte that holds the bit.',
    );
    return { kind: 'address', target: value, type: PVOID, span: call.span };
  }
  if (value.type.kind !== 'openArray') return addressOf(call.scope, value);
  const first = constant(0n, DINT, call.span);
  return operate(
    'word',
    { kind: 'pointer', target: value.type.element },
    [value, first],
    call.span,
  );
}

/** The type that an argument names or has. */
function typeMeant({ scope, arguments: [given] }: Invocation): Type {
  const written = present(given);
  if (written.kind === 'type') return resolveType(scope, written.type);
  if (written.kind === 'name' && lookUp(scope, written, () => true).length === 0) {
    const type = builtInType(scope, written.name.key);
    if (type) return type;
  }
  const meaning = resolve(scope, written, 'value');
  const isType = meaning.kind === 'mention' && meaning.symbol.kind === 'type';
  return isType ? meaning.symbol.type() : valueOf(scope, meaning).type;
}

function bindSize(call: Invocation): Expression {
  const { scope, span } = call;
  const type = typeMeant(call);
  if (type.kind === 'error') return failed(span);
  if (type.kind !== 'openArray') return untypedInteger(scope, BigInt(sizeOf(type)), span);
  const hint = 'Work it out from LOWER_BOUND, UPPER_BOUND and the size of one element.';
  return scope.error('not-constant', span, 'The size of an ARRAY[*] is not a constant.', hint);
}

function bound(side: 0 | 1): BuiltIn {
  const bind = (call: Invocation) => {
    const { scope, span } = call;
    const array = argument(call, 0);
    const dimension = bindInteger(scope, present(call.arguments[1]));
    const { type } = array;
    if (type.kind !== 'array' && type.kind !== 'openArray') return reject(call, array, 'an array');
    if (dimension === undefined) return failed(span);
    const rank = type.kind === 'array' ? type.bounds.length : type.rank;
    if (dimension < 1n || dimension > rank) {
      return scope.error('out-of-range', span, `This array has no dimension ${dimension}.`);
    }
    if (type.kind === 'array') {
      return constant(BigInt(present(type.bounds[Number(dimension) - 1])[side]), DINT, span);
    }
    const index = constant(2n * dimension - 1n + BigInt(side), DINT, span);
    return operate('word', DINT, [array, index], span);
  };
  return { inputs: ['ARR', 'DIM'], bind };
}

function bindIsValid(call: Invocation): Expression {
  const value = argument(call, 0);
  const isAddress = value.type.kind === 'pointer' || value.type.kind === 'interface';
  const address = referenceIn(value) ?? (isAddress ? value : reject(call, value, 'a reference'));
  return applyBinary(call, '<>', cast(address, UDINT), constant(0n, UDINT, call.span));
}

function count(call: Invocation, index: number): Expression {
  const value = argument(call, index);
  return integerOf(value.type) ? cast(value, UDINT) : reject(call, value, 'an integer');
}

function bytes(operator: 'copyBytes' | 'fillBytes' | 'compareBytes', inputs: string[]): BuiltIn {
  const bind = (call: Invocation) => {
    const second = operator === 'fillBytes' ? count(call, 1) : argumentAs(call, 1, PVOID);
    const operands = [argumentAs(call, 0, PVOID), second, count(call, 2)];
    return operate(operator, operator === 'compareBytes' ? DINT : VOID, operands, call.span);
  };
  return { inputs, bind };
}

export const memoryFunctions: BuiltIns = {
  ADR: { inputs: ['IN'], bind: bindAddress },
  REF: { inputs: ['IN'], bind: bindAddress },
  SIZEOF: { inputs: ['IN'], bind: bindSize },
  XSIZEOF: { inputs: ['IN'], bind: bindSize },
  LOWER_BOUND: bound(0),
  UPPER_BOUND: bound(1),
  __ISVALIDREF: { inputs: ['IN'], bind: bindIsValid },
  __MEMCPY: bytes('copyBytes', ['DEST', 'SOURCE', 'N']),
  __MEMSET: bytes('fillBytes', ['DEST', 'VALUE', 'N']),
  __MEMCMP: bytes('compareBytes', ['IN1', 'IN2', 'N']),
};
