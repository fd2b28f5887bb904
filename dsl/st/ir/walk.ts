// Visits and rewrites values and steps.
import type { Func, Local, Step, Steps, Value } from './ir.js';
import { cell, choice, guard, index, instruction, known, load } from './values.js';

const NONE = [] as const;

export function assignedBy(step: Step): Local | undefined {
  if (step.kind === 'set') return step.local;
  return step.kind === 'call' ? step.result : undefined;
}

function isCompound({ kind }: Step): boolean {
  return kind === 'if' || kind === 'block' || kind === 'loop' || kind === 'switch';
}

/** The lists of steps directly inside a step. */
export function bodiesOf(step: Step): readonly Steps[] {
  if (step.kind === 'if') return [step.then, step.otherwise];
  if (step.kind === 'switch') return [...step.cases.map(({ body }) => body), step.otherwise];
  return 'body' in step ? [step.body] : NONE;
}

export function mapBodies(step: Step, map: (body: Steps, index: number) => Steps): Step {
  if (step.kind === 'if')
    return { ...step, then: map(step.then, 0), otherwise: map(step.otherwise, 1) };
  if (step.kind === 'switch') {
    const cases = step.cases.map(({ ranges, body }, index) => ({ ranges, body: map(body, index) }));
    return { ...step, cases, otherwise: map(step.otherwise, cases.length) };
  }
  return 'body' in step ? { ...step, body: map(step.body, 0) } : step;
}

// These run more often than any other code, and mostly before the engine has optimised them. A list
// of children, or a loop with `of`, would each time be an allocation.

export function forEachStep(steps: Steps, visit: (step: Step) => void): void {
  for (let at = 0; at < steps.length; at++) {
    const step = steps[at] as Step;
    visit(step);
    if (isCompound(step)) for (const body of bodiesOf(step)) forEachStep(body, visit);
  }
}

export function forEachPart(value: Value, visit: (value: Value) => void): void {
  visit(value);
  switch (value.kind) {
    case 'op':
    case 'choice':
      for (let at = 0; at < value.args.length; at++) forEachPart(value.args[at] as Value, visit);
      return;
    case 'load':
      return forEachPart(value.address, visit);
    case 'index':
    case 'guard':
      return forEachPart(value.value, visit);
    default:
      return;
  }
}

/** Visits the parts of the values that a step itself evaluates, in order. */
export function forEachPartOf(step: Step, visit: (value: Value) => void): void {
  if (step.kind === 'store') forEachPart(step.address, visit);
  if (step.kind === 'if') forEachPart(step.test, visit);
  else if (step.kind === 'call') for (const each of step.args) forEachPart(each, visit);
  else if ('value' in step && step.value) forEachPart(step.value, visit);
}

export type Rewrite = (value: Value) => Value;

/** The very same list if the rewrite changes nothing in it, which is the usual case. */
function mapAll(values: readonly Value[], rewrite: Rewrite): readonly Value[] {
  let results: Value[] | undefined;
  for (let at = 0; at < values.length; at++) {
    const result = rewrite(values[at] as Value);
    if (result !== values[at]) (results ??= values.slice())[at] = result;
  }
  return results ?? values;
}

/** A value with each of its operands rewritten, and simplified anew if any has changed. */
export function mapOperands(value: Value, rewrite: Rewrite): Value {
  switch (value.kind) {
    case 'op': {
      const args = mapAll(value.args, rewrite);
      return args === value.args ? value : instruction(value.op, value.type, args);
    }
    case 'choice':
      return choice(rewrite(value.args[0]), rewrite(value.args[1]), rewrite(value.args[2]));
    case 'load': {
      const address = rewrite(value.address);
      return address === value.address
        ? value
        : load(value.access, { address, offset: value.offset });
    }
    case 'index':
      return index(rewrite(value.value), value.low, value.high, value.site);
    case 'guard':
      return guard(rewrite(value.value), value.least, value.site);
    default:
      return value;
  }
}

/**
 * Applies a rewrite to every part of a value, from the leaves up. Where a part simplifies to one of
 * its operands the rewrite meets that twice, so it must leave its own results as they are.
 */
export function everywhere(rewrite: Rewrite): Rewrite {
  const deep: Rewrite = (value) => rewrite(mapOperands(value, deep));
  return deep;
}

/** A step with its own values rewritten, and not those of the steps inside it. */
export function mapValues(step: Step, rewrite: Rewrite): Step {
  switch (step.kind) {
    case 'set':
      return { kind: 'set', local: step.local, value: rewrite(step.value) };
    case 'store': {
      const { address, offset } = cell(rewrite(step.address), step.offset);
      return { kind: 'store', access: step.access, address, offset, value: rewrite(step.value) };
    }
    case 'call':
      return { ...step, args: step.args.map(rewrite) };
    case 'if':
      return { ...step, test: rewrite(step.test) };
    default:
      return 'value' in step && step.value ? { ...step, value: rewrite(step.value) } : step;
  }
}

/** Replaces each step, from the innermost out. */
export function mapSteps(steps: Steps, replace: (step: Step) => Step | Steps): Steps {
  const inner = (body: Steps) => mapSteps(body, replace);
  // Several times as fast as flatMap, and every pass comes through here.
  const results: Step[] = [];
  for (const step of steps) {
    const result = replace(mapBodies(step, inner));
    if ('kind' in result) results.push(result);
    else for (const each of result) results.push(each);
  }
  return results;
}

/** Drops the branch that a constant condition rules out. */
export function settled(step: Step): Step | Steps {
  const condition = step.kind === 'if' ? known(step.test) : undefined;
  if (step.kind !== 'if' || condition === undefined) return step;
  return condition ? step.then : step.otherwise;
}

export function calleesOf(body: Steps): Func[] {
  const callees: Func[] = [];
  forEachStep(body, (step) => {
    if (step.kind === 'call' && typeof step.target !== 'string') callees.push(step.target);
  });
  return callees;
}

/** How deeply the steps lie inside each other. */
export function depthOf(steps: Steps): number {
  let depth = 0;
  for (const step of steps.filter(isCompound)) {
    for (const body of bodiesOf(step)) depth = Math.max(depth, 1 + depthOf(body));
  }
  return depth;
}

/** The number of steps and values, as a measure of the code that they make. */
export function weightOf(steps: Steps): number {
  let weight = 0;
  const count = () => weight++;
  forEachStep(steps, (step) => {
    count();
    forEachPartOf(step, count);
  });
  return weight;
}
