// Calls of functions, methods, actions and instances.
import type { Span } from '../../source/source-file.js';
import { surplusHint } from '../checks/decimal-comma.js';
import { bindBuiltIn, findBuiltIn } from '../builtins/index.js';
import { findIn } from '../declare/resolve-type.js';
import { present } from '../model/lazy.js';
import type { Scope } from '../model/scope.js';
import {
  BODY_SELECTOR,
  findRoutine,
  isIncomplete,
  pinsOf,
  takesPinsInInstance,
  type Routine,
  type Variable,
} from '../model/symbols.js';
import { anyFailed, failed, type Expression } from '../model/typed-tree.js';
import { describe, VOID, type Type } from '../model/types.js';
import { forEachExpression } from '../model/walk.js';
import type * as syntax from '../syntax/tree.js';
import { bindArguments, type Arguments, type Signature } from './arguments.js';
import { bindExpression, valueOf } from './expressions.js';
import { isCallable, lookUp, resolve } from './names.js';
import { throughReference } from './references.js';

/** Whether an instance may be of a type that extends the one it is known by. */
function mayBeDerived(receiver: Expression): boolean {
  if (receiver.kind === 'self') return !receiver.exact;
  const throughPointer = receiver.kind === 'element' && receiver.target.type.kind === 'pointer';
  return throughPointer || receiver.kind === 'dereference' || receiver.type.kind === 'interface';
}

export function callOf(
  routine: Routine,
  receiver: Expression | undefined,
  given: Arguments,
  span: Span,
): Expression {
  const overridable = routine.owner?.kind !== 'program' && routine.access !== 'PRIVATE';
  const virtual = receiver !== undefined && overridable && mayBeDerived(receiver);
  const type = routine.result?.type() ?? VOID;
  return throughReference({ kind: 'call', routine, receiver, virtual, ...given, type, span });
}

/** A caller works out the initial value of an input that it omits, so that may not need the callee. */
function hasUsableDefault(pin: Variable): boolean {
  let usable = true;
  forEachExpression(pin.initial(), (expression) => {
    const isLocal = expression.kind === 'variable' && expression.variable.storage === 'local';
    if (isLocal || expression.kind === 'self') usable = false;
  });
  return usable;
}

export function signatureOf(routine: Routine): Signature {
  const required = (pin: Variable, formal: boolean) => {
    if (pin.section === 'VAR_IN_OUT' || pin.type().kind === 'openArray') return true;
    return pin.hasInitialValue ? !hasUsableDefault(pin) : !formal;
  };
  return { name: routine.name, pins: pinsOf(routine), required };
}

/** With `needsInOuts` false the instance keeps those of its last call. */
export function bindInstanceCall(
  scope: Scope,
  receiver: Expression,
  given: readonly syntax.Argument[],
  span: Span,
  needsInOuts: boolean,
  action?: Routine,
): Expression {
  const { type } = receiver;
  if (type.kind !== 'block') {
    const hint = type.kind === 'pointer' ? 'Follow the pointer with ^ first.' : undefined;
    const message = `${describe(type)} cannot be called.`;
    return scope.error('not-callable', receiver.span, message, surplusHint(given, hint));
  }
  const routine = action ?? present(findRoutine(type.composite, BODY_SELECTOR));
  const signature: Signature = {
    name: type.composite.name,
    pins: pinsOf(present(findRoutine(type.composite, BODY_SELECTOR))),
    incomplete: isIncomplete(type.composite),
    required: ({ section }) => needsInOuts && section === 'VAR_IN_OUT',
  };
  return callOf(routine, receiver, bindArguments(scope, signature, given, span), span);
}

/** The name of a built-in function, alone or after a library's name, unless a declaration hides it. */
function builtInName(scope: Scope, callee: syntax.Expression): syntax.Name | undefined {
  if ((callee.kind !== 'name' && callee.kind !== 'member') || !findBuiltIn(callee.name.key)) return;
  if (callee.kind === 'name') {
    return lookUp(scope, callee, isCallable).length === 0 ? callee.name : undefined;
  }
  const [outer] = callee.target.kind === 'name' ? lookUp(scope, callee.target, () => true) : [];
  if (outer?.kind !== 'namespace' || !outer.library || !outer.scope()) return undefined;
  return findIn(outer, callee.name.key, isCallable).length === 0 ? callee.name : undefined;
}

export function bindCall(scope: Scope, call: syntax.CallExpression, expected?: Type): Expression {
  const { callee, span } = call;
  const builtIn = builtInName(scope, callee);
  if (builtIn) return bindBuiltIn({ scope, span, expected }, builtIn, call.arguments);

  const meaning = resolve(scope, callee, 'callee');
  if (meaning.kind === 'mention' && meaning.symbol.kind === 'routine') {
    const { symbol: routine, receiver } = meaning;
    if (receiver && takesPinsInInstance(routine)) {
      return bindInstanceCall(scope, receiver, call.arguments, span, false, routine);
    }
    const given = bindArguments(scope, signatureOf(routine), call.arguments, span);
    return callOf(routine, receiver, given, span);
  }
  if (meaning.kind === 'mention' && meaning.symbol.kind === 'type') {
    const { name } = meaning.symbol;
    const message = `'${name}' is a type, and only an instance of it can be called.`;
    const hint = `Declare one, as in "myInstance : ${name};", and call that.`;
    return scope.error('not-callable', callee.span, message, hint);
  }
  const receiver = valueOf(scope, meaning);
  if (!anyFailed(receiver)) {
    return bindInstanceCall(scope, receiver, call.arguments, span, receiver.kind !== 'self');
  }
  // The arguments may hold mistakes of their own. A bare name may be a type or need one, though.
  for (const { value } of call.arguments) {
    if (value && value.kind !== 'name') bindExpression(scope, value, receiver.type);
  }
  return failed(span);
}
