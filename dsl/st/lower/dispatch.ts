// Whatever depends on an instance's class is a branch on the number at its start. The whole program
// is known, so each branch lists just the classes that have instances, and calls directly.
import { memo } from '../../source/memo.js';
import { difference } from '../checks/overrides.js';
import { only } from '../ir/builder.js';
import type { Func, Value } from '../ir/ir.js';
import { get, i32, load, WORD_ACCESS } from '../ir/values.js';
import { present } from '../model/lazy.js';
import {
  derivesFrom,
  findRoutine,
  lineage,
  type Composite,
  type Routine,
} from '../model/symbols.js';
import type { Context } from './context.js';

/** Groups the classes by what they need done, and branches to that. */
function branchOnClass<T>(
  context: Context,
  caseOf: (composite: Composite) => T | undefined,
  build: (each: T) => void,
  otherwise: () => void,
): void {
  const groups = new Map<T, number[]>();
  for (const [composite, number] of context.linker.classes) {
    const key = caseOf(composite);
    if (key !== undefined) memo(groups, key, () => []).push(number);
  }
  const branches = [...groups].map(([each, numbers]) => ({
    ranges: numbers.flatMap(only),
    build: () => build(each),
  }));
  const classNumber = load(WORD_ACCESS, { address: instanceOf(context.func), offset: 0 });
  context.switchOn(classNumber, branches, otherwise);
}

function instanceOf({ parameters }: Func): Value {
  return get(present(parameters[0]));
}

/** An FB_init may have other inputs than that of its base, and then does not override it. */
function implementationOf(routine: Routine, composite: Composite): Routine | undefined {
  if (routine.selector !== 'FB_INIT') return findRoutine(composite, routine.selector);
  return lineage(composite)
    .flatMap((each) => each.contents().routines.get(routine.selector) ?? [])
    .find((each) => difference(each, routine) === undefined);
}

export function buildDispatcher(context: Context, routine: Routine): void {
  const { func, linker } = context;
  const owner = present(routine.owner);
  const implementationIn = (composite: Composite) =>
    derivesFrom(composite, owner) ? implementationOf(routine, composite) : undefined;
  const forward = (implementation: Routine) => {
    const target = linker.functionOf(implementation);
    context.emit({
      kind: 'call',
      target,
      args: func.parameters.map(get),
      result: func.result,
      site: {},
    });
  };
  const [sole, ...others] = new Set(
    [...linker.classes.keys()].flatMap((each) => implementationIn(each) ?? []),
  );
  if (sole && others.length === 0) return forward(sole);
  const message = `This call reaches no instance of ${owner.name}.`;
  branchOnClass(context, implementationIn, forward, () =>
    context.emit({ kind: 'fault', site: { fault: { code: 'invalid-pointer', message } } }),
  );
}

export function buildClassTest(context: Context, ancestor: Composite): void {
  const result = present(context.func.result);
  const answer = (value: number) => () => context.set(result, i32(value));
  const belongs = (composite: Composite) => derivesFrom(composite, ancestor) || undefined;
  context.when(
    instanceOf(context.func),
    () => branchOnClass(context, belongs, answer(1), answer(0)),
    answer(0),
  );
}

/** Calls each FB_exit of an instance, from the most derived to the base. */
export function buildFinaliser(context: Context): void {
  const exitsOf = (composite: Composite) =>
    lineage(composite).flatMap((each) => each.contents().routines.get('FB_EXIT') ?? []);
  const finalise = (composite: Composite) => {
    for (const exit of exitsOf(composite)) {
      const target = context.linker.functionOf(exit);
      const args = target.parameters.map((_, index) =>
        index === 0 ? instanceOf(context.func) : i32(0),
      );
      context.emit({
        kind: 'call',
        target,
        args,
        result: target.result && context.variable(target.result.type),
        site: {},
      });
    }
  };
  const ifFinalised = (composite: Composite) =>
    exitsOf(composite).length > 0 ? composite : undefined;
  branchOnClass(context, ifFinalised, finalise, () => {});
}
