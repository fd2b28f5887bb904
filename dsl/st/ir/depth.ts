// How deeply a function's blocks nest. The assembler recurses on a small stack that it does not
// check, and fails at a depth of about 170.
import { memo } from '../model/lazy.js';
import type { Step, Steps, Value } from './ir.js';
import { bodiesOf, operandsOf, valuesOf } from './walk.js';

export const GREATEST_DEPTH = 120;

const depths = new WeakMap<Steps, number>();

function deepest<T>(things: readonly T[], measure: (thing: T) => number): number {
  return things.reduce((depth, thing) => Math.max(depth, measure(thing)), 0);
}

function depthOfValue(value: Value): number {
  return deepest(operandsOf(value), depthOfValue) + (value.kind === 'choice' ? 1 : 0);
}

function depthOfStep(step: Step): number {
  const inside = deepest(bodiesOf(step), depthOf) + (step.kind === 'switch' ? 2 : 1);
  return Math.max(inside, deepest(valuesOf(step), depthOfValue) + 1);
}

/** With each switch written as comparisons. A table, where there is room for one, takes more. */
export function depthOf(steps: Steps): number {
  return memo(depths, steps, () => deepest(steps, depthOfStep));
}
