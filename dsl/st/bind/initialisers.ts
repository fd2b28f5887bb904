// Initial values and calls of FB_init, as statements about the variable that they are for.
import type { Span } from '../../source/source-file.js';
import { checkElementCommas, surplusHint } from '../checks/decimal-comma.js';
import type { Scope } from '../model/scope.js';
import {
  attributeOf,
  findRoutine,
  isIncomplete,
  lineage,
  pinsOf,
  type Composite,
  type Routine,
  type Variable,
} from '../model/symbols.js';
import {
  constant,
  evaluate,
  subjectOf,
  type Expression,
  type Statement,
} from '../model/typed-tree.js';
import {
  compositeOf,
  describe,
  elementCount,
  innermost,
  sameType,
  type ArrayType,
  type Bounds,
} from '../model/types.js';
import type * as syntax from '../syntax/tree.js';
import { bindArguments } from './arguments.js';
import { initialise, targetOf, typeOfTarget, type Target } from './assignments.js';
import { callOf, signatureOf } from './calls.js';
import { bindExpression, bindInteger } from './expressions.js';
import { isCallable, lookUp, memberOfValue } from './names.js';
import { referenceIn } from './references.js';

/** `N(0)` is written like a call, and is a repetition if N is a constant. */
function asRepetition(scope: Scope, element: syntax.ArrayElement): syntax.ArrayElement {
  const { value, span } = element;
  if (element.count || value?.kind !== 'call' || value.arguments.length > 1) return element;
  const { callee } = value;
  if (callee.kind === 'name') {
    const isVariable = lookUp(scope, callee, ({ kind }) => kind === 'variable').length > 0;
    if (!isVariable || lookUp(scope, callee, isCallable).length > 0) return element;
  }
  if (callee.kind === 'member' && !namesConstant(scope, callee)) return element;
  return { count: callee, value: value.arguments[0]?.value, span };
}

function namesConstant(scope: Scope, { target, name }: syntax.MemberExpression): boolean {
  const [list] = target.kind === 'name' ? lookUp(scope, target, () => true) : [];
  const [symbol] = (list?.kind === 'namespace' && list.scope()?.own(name.key)) || [];
  return symbol?.kind === 'variable';
}

/** With the elements of each row in its place. */
function elementsIn({ elements }: syntax.ArrayInitialiser, rank: number): syntax.ArrayElement[] {
  return elements.flatMap((each) =>
    rank > 1 && !each.count && each.value?.kind === 'arrayInitialiser'
      ? elementsIn(each.value, rank - 1)
      : each,
  );
}

function bindCount(scope: Scope, repeats: syntax.Expression | undefined): number {
  const count = Number((repeats ? bindInteger(scope, repeats) : 1n) ?? 0n);
  if (repeats && count < 0) {
    scope.error('out-of-range', repeats.span, `A value cannot be repeated ${count} times.`);
  }
  return Math.max(0, count);
}

/** The rows of an array of several dimensions may each have brackets of their own. */
function bindElements(
  scope: Scope,
  array: Expression,
  type: ArrayType,
  whole: syntax.ArrayInitialiser,
): Statement[] {
  const statements: Statement[] = [];
  const all = elementsIn(whole, type.bounds.length);
  let first = 0;
  let given = 0;
  const bindList = ({ elements }: syntax.ArrayInitialiser, bounds: readonly Bounds[]): boolean =>
    elements.every((written) => {
      const { count: repeats, value, span } = asRepetition(scope, written);
      if (bounds.length > 1 && !repeats && value?.kind === 'arrayInitialiser') {
        return bindRow(value, bounds.slice(1));
      }
      const count = bindCount(scope, repeats);
      if (!hasRoom(first + count, span)) return false;
      const body = value ? bindInitialiser(scope, subjectOf(type.element, span), value) : [];
      statements.push({ kind: 'elements', array, first, count, body, span });
      first += count;
      if (value) given += count;
      return true;
    });
  const bindRow = (row: syntax.ArrayInitialiser, bounds: readonly Bounds[]): boolean => {
    const length = elementCount({ ...type, bounds });
    const end = first + length;
    if (!bindList(row, bounds)) return false;
    if (first > end) {
      const message = `This row has more than ${length} values. The others go into the next row.`;
      scope.warn('out-of-range', row.span, message);
    }
    first = Math.max(first, end);
    return hasRoom(first, row.span);
  };
  const hasRoom = (count: number, span: Span): boolean => {
    if (count <= elementCount(type)) return true;
    const message = `There are more values than the ${elementCount(type)} of ${describe(type)}.`;
    scope.error('out-of-range', span, message, surplusHint(all));
    return false;
  };
  if (bindList(whole, type.bounds)) checkElementCommas(scope, type, all, given);
  return statements;
}

function bindFields(scope: Scope, holder: Expression, { fields }: syntax.StructInitialiser) {
  return fields.flatMap(({ name, value }) => {
    const target = targetOf(scope, memberOfValue(scope, holder, name, name.span));
    if (target.kind === 'constant') {
      return evaluate(scope.error('not-writable', name.span, `'${name.text}' is a constant.`));
    }
    const stored = (target.kind !== 'mention' && referenceIn(target)) || target;
    return bindInitialiser(scope, stored, value);
  });
}

export function bindInitialiser(
  scope: Scope,
  target: Target,
  value: syntax.Expression,
): Statement[] {
  const type = typeOfTarget(target);
  if (target.kind !== 'mention') {
    if (value.kind === 'arrayInitialiser' && type.kind === 'array') {
      return bindElements(scope, target, type, value);
    }
    if (value.kind === 'structInitialiser' && compositeOf(type)) {
      return bindFields(scope, target, value);
    }
  }
  return [evaluate(initialise(scope, target, bindExpression(scope, value, type)))];
}

/** Each FB_init from the base's on, with those of the arguments that it has inputs for. */
export function bindConstruction(
  scope: Scope,
  instance: Expression,
  composite: Composite,
  given: readonly syntax.Argument[],
): Statement[] {
  const { span } = instance;
  const last = findRoutine(composite, 'FB_INIT');
  if (!last) {
    if (given.length === 0 || isIncomplete(composite)) return [];
    const message = `'${composite.name}' has no FB_init to take these arguments.`;
    const hint = 'To set its inputs, write := (name := value) after the type.';
    return [evaluate(scope.error('wrong-arguments', given[0]?.span ?? span, message, hint))];
  }
  // The runtime gives the first two inputs, bInitRetains and bInCopyCode.
  const signature = { ...signatureOf(last), name: `${composite.name}.FB_init` };
  const { inputs } = bindArguments(
    scope,
    { ...signature, pins: signature.pins.slice(2) },
    given,
    span,
  );
  const chain = lineage(composite).flatMap((each) => each.contents().routines.get('FB_INIT') ?? []);
  return chain.reverse().map((routine) => {
    const own = pinsOf(routine).flatMap((pin, index) => {
      if (index === 0) return { pin, value: constant(1n, pin.type(), span) };
      const input = inputs.find((each) => each.pin.name.toUpperCase() === pin.name.toUpperCase());
      return input && sameType(input.pin.type(), pin.type()) ? { ...input, pin } : [];
    });
    return evaluate(callOf(routine, instance, { inputs: own, outputs: [] }, span));
  });
}

/** Calls of the methods that are marked to run once an instance has all its initial values. */
export function bindAfterInit(instance: Expression, composite: Composite): Statement[] {
  const marked = lineage(composite)
    .reverse()
    .flatMap((each) => [...each.contents().routines.values()])
    .filter((routine) => routine.role === 'method' && attributeOf(routine, 'call_after_init'));
  const routines = new Set(
    marked.flatMap(({ selector }) => findRoutine(composite, selector) ?? []),
  );
  const call = (routine: Routine) =>
    evaluate(callOf(routine, instance, { inputs: [], outputs: [] }, instance.span));
  return [...routines].map(call);
}

/** Statements for each instance in a variable, through any depth of arrays. */
function forEachInstance(
  holder: Expression,
  bind: (instance: Expression) => Statement[],
): Statement[] {
  const { type, span } = holder;
  if (type.kind !== 'array') return bind(holder);
  const body = forEachInstance(subjectOf(type.element, span), bind);
  const count = elementCount(type);
  return body.length > 0 ? [{ kind: 'elements', array: holder, first: 0, count, body, span }] : [];
}

function bindConstructions(
  scope: Scope,
  subject: Expression,
  declaration: syntax.VariableDeclaration,
) {
  const { type, span } = subject;
  const { initArguments = [], elementArguments } = declaration;
  const instanceType = innermost(type);
  if (instanceType.kind !== 'block') {
    if (instanceType.kind === 'error' || (!elementArguments && initArguments.length === 0))
      return [];
    return [misplacedArguments(scope, span, `${describe(type)} is no function block.`)];
  }
  const construct = (holder: Expression, given: readonly syntax.Argument[]) =>
    forEachInstance(holder, (each) => bindConstruction(scope, each, instanceType.composite, given));
  if (!elementArguments) return construct(subject, initArguments);
  if (type.kind !== 'array' || elementArguments.length !== elementCount(type)) {
    return [misplacedArguments(scope, span, 'Each element needs one list of arguments.')];
  }
  return elementArguments.map((given, first): Statement => {
    const body = construct(subjectOf(type.element, span), given);
    return { kind: 'elements', array: subject, first, count: 1, body, span };
  });
}

function misplacedArguments(scope: Scope, span: Span, message: string): Statement {
  return evaluate(scope.error('wrong-arguments', span, message));
}

export function bindInitial(
  scope: Scope,
  variable: Variable,
  declaration: syntax.VariableDeclaration,
): Statement[] {
  const subject = subjectOf(variable.type(), variable.span);
  const { initial } = declaration;
  if (variable.section === 'VAR_IN_OUT' && initial) {
    const message = 'A VAR_IN_OUT has no value of its own to initialise.';
    return [evaluate(scope.error('invalid-declaration', initial.span, message))];
  }
  const values = initial ? bindInitialiser(scope, subject, initial) : [];
  // An input of a function is a copy of an instance that has been through all this.
  if (variable.storage === 'local' && variable.section === 'VAR_INPUT') return values;
  const instanceType = innermost(subject.type);
  const afterInit =
    instanceType.kind === 'block'
      ? forEachInstance(subject, (each) => bindAfterInit(each, instanceType.composite))
      : [];
  return [...bindConstructions(scope, subject, declaration), ...values, ...afterInit];
}
