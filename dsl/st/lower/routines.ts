// A routine's parameters, its variables and its body.
import type { Func, Local, Value } from '../ir/ir.js';
import { get, not, op } from '../ir/values.js';
import { sizeOf } from '../model/layout.js';
import { present } from '../model/lazy.js';
import { qualifiedName, typeOfComposite, type Routine, type Variable } from '../model/symbols.js';
import { rootOf, type Body, type Expression } from '../model/typed-tree.js';
import { scalarOf } from '../model/types.js';
import { forEachExpression, forEachStatement } from '../model/walk.js';
import { isPassedByValue, parametersOf } from './calls.js';
import { initialiseVariable } from './construction.js';
import type { Context } from './context.js';
import { at, inMemory, memberOf, read, write, type Place } from './places.js';
import { valueTypeOf } from './scalars.js';
import { lowerBody } from './statements.js';

export const selfParameter = (): Local => ({
  name: 'this',
  type: 'i32',
  fixed: true,
  isAddress: true,
});

/** A function with the signature of a routine, and no body yet. */
export function shellOf(routine: Routine): Func {
  const parameters = parametersOf(routine).map((parameter): Local => {
    const { name, section } = parameter;
    if (!isPassedByValue(parameter)) return { name, type: 'i32', fixed: true, isAddress: true };
    return {
      name,
      type: valueTypeOf(parameter.type()),
      fixed: true,
      isAddress: section === 'VAR_IN_OUT',
    };
  });
  const type = routine.result && scalarOf(routine.result.type());
  const name = qualifiedName(routine);
  const standard = routine.scope.origin === 'standard';
  return {
    name,
    parameters: routine.owner ? [selfParameter(), ...parameters] : parameters,
    result: type && { name: 'result', type: valueTypeOf(type), fixed: false },
    body: [],
    frameBytes: 0,
    site: { origin: { span: routine.span, routine: name, standard } },
  };
}

/** A variable whose address is taken needs memory. An input that is never assigned needs no copy. */
function usesIn(code: readonly Body[]) {
  const addressed = new Set<Variable>();
  const assigned = new Set<Variable>();
  const note = (variables: Set<Variable>, target: Expression) => {
    const root = rootOf(target);
    if (root.kind === 'variable') variables.add(root.variable);
  };
  for (const body of code) {
    forEachStatement(body, (statement) => {
      if (statement.kind === 'for') note(assigned, statement.counter);
    });
    forEachExpression(body, (expression) => {
      if (expression.kind === 'address') note(addressed, expression.target);
      if (expression.kind === 'assign' || expression.kind === 'with')
        note(assigned, expression.target);
    });
  }
  return { addressed, assigned };
}

function allocate(context: Context, variable: Variable, addressed: boolean): Place {
  const type = variable.type();
  if (addressed || !scalarOf(type)) return inMemory(type, context.reserve(sizeOf(type)));
  return { kind: 'local', type, local: context.variable(valueTypeOf(type), variable.name) };
}

function declareLocals(context: Context, routine: Routine, body: Body): void {
  const locals = routine.variables.filter(({ storage }) => storage === 'local');
  if (locals.length === 0) return;
  const initials = locals.map(({ initial }) => context.linker.checked(initial));
  const { addressed, assigned } = usesIn([body, ...initials]);
  const passed = context.func.parameters.slice(routine.owner ? 1 : 0);
  const parameters = new Map(parametersOf(routine).map((each, index) => [each, passed[index]]));
  for (const variable of locals) {
    const parameter = parameters.get(variable);
    const type = variable.type();
    if (parameter && !isPassedByValue(variable)) {
      context.locals.set(variable, at(type, get(parameter)));
    } else if (parameter && !addressed.has(variable) && !assigned.has(variable)) {
      context.locals.set(variable, { kind: 'local', type, local: parameter });
    } else {
      const place = allocate(context, variable, addressed.has(variable));
      context.locals.set(variable, place);
      if (parameter) write(context, place, get(parameter));
    }
  }
  for (const variable of locals) {
    if (variable.section === 'VAR_INPUT' || variable.section === 'VAR_IN_OUT') continue;
    initialiseVariable(context, present(context.locals.get(variable)), variable, true);
  }
}

/** While the body runs, an R_EDGE or F_EDGE input holds the edge in place of the level. */
function withEdges(context: Context, routine: Routine, build: () => void): void {
  const { owner, role } = routine;
  if (!owner || role !== 'body') return build();
  const instance = at(typeOfComposite(owner), present(context.self));
  const levels: [Place, Value][] = [];
  for (const variable of owner.contents().variables) {
    if (!variable.edge) continue;
    const input = memberOf(context, instance, variable);
    const last = memberOf(context, instance, variable.edge.memory);
    const level = context.keep(read(input));
    const [now, before] = variable.edge.rising
      ? [level, not(read(last))]
      : [not(level), read(last)];
    write(context, input, op('and', now, before));
    write(context, last, level);
    levels.push([input, level]);
  }
  build();
  for (const [input, level] of levels) write(context, input, level);
}

export function buildRoutine(context: Context, routine: Routine): void {
  const { func, linker } = context;
  const body = linker.checked(routine.body);
  if (routine.owner)
    context.self = linker.soleInstance(routine.owner) ?? get(present(func.parameters[0]));
  declareLocals(context, routine, body);
  withEdges(context, routine, () =>
    context.block('return', (label) =>
      context.withJumps({ return: label }, () => lowerBody(context, body)),
    ),
  );
  if (func.result && routine.result) {
    context.set(func.result, read(present(context.locals.get(routine.result))));
  }
  linker.checked(() => linker.checkMemory(routine, func.frameBytes));
}
