// A routine's parameters, its variables and its body.
import type { Func, Local, Value } from '../ir/ir.js';
import { get, not, op } from '../ir/values.js';
import { sizeOf } from '../model/layout.js';
import { present } from '../model/lazy.js';
import { qualifiedName, typeOfComposite, type Routine, type Variable } from '../model/symbols.js';
import { rootOf, type Body } from '../model/typed-tree.js';
import { scalarOf } from '../model/types.js';
import { forEachExpression } from '../model/walk.js';
import { isPassedByValue, parametersOf } from './calls.js';
import { initialiseVariable } from './construction.js';
import type { Context } from './context.js';
import { at, inMemory, memberOf, read, write, type Place } from './places.js';
import { valueTypeOf } from './scalars.js';
import { lowerBody } from './statements.js';

export const selfParameter = (): Local => ({ name: 'this', type: 'i32', fixed: true });

/** A function with the signature of a routine, and no body yet. */
export function shellOf(routine: Routine): Func {
  const parameters = parametersOf(routine).map((parameter): Local => {
    const type = isPassedByValue(parameter) ? valueTypeOf(parameter.type()) : 'i32';
    return { name: parameter.name, type, fixed: true };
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

/** The variables whose address some code takes. They need memory; other scalars get a local. */
function addressedIn(code: readonly Body[]): Set<Variable> {
  const addressed = new Set<Variable>();
  for (const body of code) {
    forEachExpression(body, (expression) => {
      const root = expression.kind === 'address' ? rootOf(expression.target) : undefined;
      if (root?.kind === 'variable') addressed.add(root.variable);
    });
  }
  return addressed;
}

function allocate(context: Context, variable: Variable, addressed: boolean): Place {
  const type = variable.type();
  if (addressed || !scalarOf(type)) return inMemory(type, context.reserve(sizeOf(type)));
  return { kind: 'local', type, local: context.variable(valueTypeOf(type), variable.name) };
}

function declareLocals(context: Context, routine: Routine, body: Body): void {
  const locals = routine.variables.filter(({ storage }) => storage === 'local');
  const initials = locals.map(({ initial }) => context.linker.checked(initial));
  const addressed = addressedIn([body, ...initials]);
  const passed = context.func.parameters.slice(routine.owner ? 1 : 0).map(get);
  const parameters = new Map(parametersOf(routine).map((each, index) => [each, passed[index]]));
  for (const variable of locals) {
    const parameter = parameters.get(variable);
    if (parameter && !isPassedByValue(variable)) {
      context.locals.set(variable, at(variable.type(), parameter));
      continue;
    }
    const place = allocate(context, variable, addressed.has(variable));
    context.locals.set(variable, place);
    if (parameter) write(context, place, parameter);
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
}
