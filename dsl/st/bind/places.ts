// Elements, bits, dereferences and direct addresses.
import type { Span } from '../../source/source-file.js';
import { checkConstantIndex } from '../checks/constant-index.js';
import { checkDirectAddress } from '../checks/direct-address.js';
import { BOOL, BYTE, DWORD, LWORD, WORD } from '../model/elementary.js';
import type { Scope } from '../model/scope.js';
import { typeOfComposite } from '../model/symbols.js';
import { anyFailed, failed, type Expression } from '../model/typed-tree.js';
import { describe, integerOf, type Bounds, type Type } from '../model/types.js';
import type * as syntax from '../syntax/tree.js';
import { bindExpression } from './expressions.js';
import { self } from './names.js';
import { throughReference } from './references.js';

const PARTS = { 1: BOOL, 8: BYTE, 16: WORD, 32: DWORD, 64: LWORD } as const;
const LOCATED = { X: BOOL, B: BYTE, W: WORD, D: DWORD, L: LWORD } as const;

export function bindPart(
  scope: Scope,
  target: Expression,
  { bits, index, span }: Pick<syntax.PartExpression, 'bits' | 'index' | 'span'>,
): Expression {
  if (anyFailed(target)) return failed(span);
  const type = integerOf(target.type);
  if (!type) {
    const message = `Only an integer has bits to pick from, and this is ${describe(target.type)}.`;
    return scope.error('type-mismatch', span, message);
  }
  const count = Math.floor((type.size * 8) / bits);
  if (index < 0 || index >= count) {
    const part = bits === 1 ? 'bit' : PARTS[bits].name;
    return scope.error('out-of-range', span, `${type.name} has no ${part} ${index}.`);
  }
  return { kind: 'part', target, shift: index * bits, type: PARTS[bits], span };
}

/** What indexing a type gives, and the bounds that are known for each index. */
function indexing(type: Type): { element: Type; bounds: (Bounds | undefined)[] } | undefined {
  switch (type.kind) {
    case 'array':
      return { element: type.element, bounds: [...type.bounds] };
    case 'openArray':
      return { element: type.element, bounds: Array.from({ length: type.rank }) };
    case 'pointer':
      return { element: type.target, bounds: [undefined] };
    case 'string':
      return { element: type.wide ? WORD : BYTE, bounds: [[0, type.capacity]] };
    default:
      return undefined;
  }
}

export function bindElement(scope: Scope, expression: syntax.IndexExpression): Expression {
  const { span } = expression;
  const bound = bindExpression(scope, expression.target);
  const target = (bound.kind === 'constant' && bound.place) || bound;
  const indices = expression.indices.map((index) => {
    const value = bindExpression(scope, index);
    if (anyFailed(value) || integerOf(value.type)) return value;
    const message = `An index must be an integer, not ${describe(value.type)}.`;
    return scope.error('type-mismatch', index.span, message);
  });
  if (anyFailed(target, ...indices)) return failed(span);
  const shape = indexing(target.type);
  if (!shape) return scope.error('type-mismatch', span, `${describe(target.type)} is no array.`);
  const { element, bounds } = shape;
  if (bounds.length !== indices.length) {
    const count = bounds.length === 1 ? 'one index' : `${bounds.length} indices`;
    return scope.error('type-mismatch', span, `${describe(target.type)} takes ${count}.`);
  }
  indices.forEach((index, dimension) => checkConstantIndex(scope, index, bounds[dimension]));
  return throughReference({ kind: 'element', target, indices, type: element, span });
}

export function bindDereference(scope: Scope, expression: syntax.DereferenceExpression) {
  const { span } = expression;
  const target = bindExpression(scope, expression.target);
  if (anyFailed(target)) return failed(span);
  if (target.kind === 'address' && target.target.kind === 'self') return { ...target.target, span };
  if (target.type.kind === 'pointer') {
    return throughReference({ kind: 'dereference', target, type: target.type.target, span });
  }
  const message = `Only a pointer can be followed with ^, and this is ${describe(target.type)}.`;
  return scope.error('type-mismatch', span, message);
}

function pointerTo(target: Expression, span: Span): Expression {
  return { kind: 'address', target, type: { kind: 'pointer', target: target.type }, span };
}

export function bindSelf(scope: Scope, { kind, span }: syntax.SelfExpression): Expression {
  const { composite } = scope;
  const keyword = kind.toUpperCase();
  if (!composite) {
    return scope.error('misplaced', span, `${keyword} can only be used in a function block.`);
  }
  if (kind === 'this') return pointerTo(self(composite, span), span);
  const { base, incomplete } = composite.contents();
  if (base)
    return pointerTo({ kind: 'self', exact: true, type: typeOfComposite(base), span }, span);
  if (incomplete) return failed(span);
  return scope.error('misplaced', span, `'${composite.name}' extends nothing, so it has no SUPER.`);
}

export function bindLocated(scope: Scope, { address, span }: syntax.AddressExpression): Expression {
  const type = LOCATED[address.size];
  if (address.indices.length === 0) {
    return scope.error('misplaced', span, 'An address with * can only follow AT.');
  }
  if (!checkDirectAddress(scope, address, type)) return failed(span);
  return { kind: 'located', address, type, span };
}
