// Puts small functions, and those with one caller, in place of their calls. An instance at a
// constant address then has its members at constant addresses too.
import { memo } from '../../source/memo.js';
import type { Func, Label, Local, Site, Step, StepOf, Steps, Value } from '../ir/ir.js';
import { get, isFixed } from '../ir/values.js';
import { mapOperands, mapSteps, mapValues, settled } from '../ir/walk.js';
import type { CallGraph } from './call-graph.js';

/** No more code than the call that it replaces. */
const TINY_WEIGHT = 16;
const SMALL_WEIGHT = 400;
/** The engine's time to compile a function grows faster than its size. */
const GREATEST_CALLER_WEIGHT = 4000;
/** The passes recurse into blocks, so a long chain of calls must not become as deep a nest of them. */
const GREATEST_DEPTH = 120;

function expand(call: StepOf<'call'>, callee: Func, steps: Steps): Steps {
  const locals = new Map<Local, Local>();
  const labels = new Map<Label, Label>();
  const sites = new Map<Site, Site>();
  const own = (local: Local) => memo(locals, local, () => ({ ...local }));
  const label = (old: Label) => memo(labels, old, () => ({ ...old }));
  const site = (old: Site): Site =>
    memo(sites, old, () => ({ ...old, caller: old.caller ? site(old.caller) : call.site }));

  const bound = new Map<Local, Value>();
  const entry = callee.parameters.flatMap((parameter, index): Steps => {
    const value = call.args[index];
    if (!value) return [];
    if (!isFixed(value)) return [{ kind: 'set', local: own(parameter), value }];
    bound.set(parameter, value);
    return [];
  });
  const rewrite = (value: Value): Value => {
    if (value.kind === 'get') return bound.get(value.local) ?? get(own(value.local));
    return mapOperands('site' in value ? { ...value, site: site(value.site) } : value, rewrite);
  };
  const rename = (step: Step): Step => {
    if (step.kind === 'set') return { ...step, local: own(step.local) };
    if (step.kind === 'call')
      return { ...step, result: step.result && own(step.result), site: site(step.site) };
    if ('label' in step) return { ...step, label: label(step.label) };
    return 'site' in step ? { ...step, site: site(step.site) } : step;
  };
  const body = mapSteps(steps, (step) => settled(rename(mapValues(step, rewrite))));
  if (!call.result || !callee.result) return [...entry, ...body];
  return [...entry, ...body, { kind: 'set', local: call.result, value: get(own(callee.result)) }];
}

export interface Size {
  readonly weight: number;
  readonly depth: number;
}

/**
 * For each of a function's calls, the callee if it is to be inlined. `sizes` are those after inlining.
 * Only a hot function runs in every scan. In the others, inlining would just cost compile time.
 */
export function chooseCalls(
  caller: Size & { readonly calls: readonly Func[] },
  isHot: boolean,
  { recursive, calls }: CallGraph,
  sizes: ReadonlyMap<Func, Size>,
) {
  let total = caller.weight;
  const room = GREATEST_DEPTH - caller.depth;
  const choices = caller.calls.map((callee) => {
    const { weight = Infinity, depth = Infinity } = sizes.get(callee) ?? {};
    const pays = isHot && (weight <= SMALL_WEIGHT || calls.get(callee) === 1);
    const wanted = weight <= TINY_WEIGHT || (pays && total + weight <= GREATEST_CALLER_WEIGHT);
    if (!wanted || recursive.has(callee) || depth > room) return undefined;
    total += weight;
    return callee;
  });
  return { choices, weight: total };
}

/** `bodies` has, for each call of another function in its order, the steps to put in its place. */
export function inlineCalls(steps: Steps, bodies: readonly (Steps | undefined)[]): Steps {
  if (!bodies.some(Boolean)) return steps;
  let index = 0;
  return mapSteps(steps, (step) => {
    if (step.kind !== 'call' || typeof step.target === 'string') return step;
    const body = bodies[index++];
    return body ? expand(step, step.target, body) : step;
  });
}
