// Follows the range of each 32-bit local, and drops the checks, comparisons and cuts whose outcome
// that settles. It also finds the loops whose number of passes is bounded.
import { memo } from '../../source/memo.js';
import type { Func, Label, Local, Step, StepOf, Steps, Value, ValueOf } from '../ir/ir.js';
import { add, i32, known } from '../ir/values.js';
import { assignedBy, everywhere, forEachStep, mapValues } from '../ir/walk.js';
import { copyOf, ForwardPass } from './flow.js';
import { ANY, intervalOf, intervalOfBits, isWithin, union, type Interval } from './intervals.js';
import { hoistTicks } from './ticks.js';
import { everRepeats, unrolled } from './unroll.js';

type Ranges = Map<Local, Interval>;

/** Beyond this many, the oldest facts are forgotten, so that a huge function takes linear time. */
const MOST_FACTS = 64;

const ORDERS = new Map(
  ['lt_s', 'le_s', 'gt_s', 'ge_s', 'lt_u', 'le_u', 'gt_u', 'ge_u'].map((name) => [
    `i32.${name}`,
    { way: name[0], kind: name[1], sign: name[3] },
  ]),
);

const CUTS = new Map([
  ['i32.extend8_s', intervalOfBits(8, true)],
  ['i32.extend16_s', intervalOfBits(16, true)],
]);

/** An order as `smaller + gap <= larger`. An unsigned one counts where neither side is negative. */
function orderOf(value: Value, ranges: Ranges) {
  if (value.kind !== 'op') return undefined;
  const order = ORDERS.get(value.op);
  if (!order) return undefined;
  const { way, kind, sign } = order;
  const [a, b] = value.args;
  if (!a || !b) return undefined;
  if (sign === 'u' && [a, b].some((each) => intervalOf(each, ranges)[0] < 0)) return undefined;
  const [smaller, larger] = way === 'l' ? [a, b] : [b, a];
  return { smaller, larger, gap: kind === 't' ? 1 : 0 };
}

function hasCheck(value: Value): boolean {
  if (value.kind === 'op') return value.args.some(hasCheck);
  return value.kind !== 'const' && value.kind !== 'get';
}

function simplify(value: Value, ranges: Ranges): Value {
  switch (value.kind) {
    case 'index': {
      const isInRange = isWithin(intervalOf(value.value, ranges), [value.low, value.high]);
      return isInRange ? add(value.value, i32(-value.low)) : value;
    }
    case 'guard': {
      const isDivisor = value.least === 1;
      return isDivisor && intervalOf(value.value, ranges)[0] >= 1 ? value.value : value;
    }
    case 'get': {
      const interval = intervalOf(value, ranges);
      return interval[0] === interval[1] ? i32(interval[0]) : value;
    }
    case 'op':
      return uncut(value, ranges) ?? settledOrder(value, ranges);
    default:
      return value;
  }
}

/** The operand of a cut to 8 or 16 bits that it fits anyway. */
function uncut({ op, args }: ValueOf<'op'>, ranges: Ranges): Value | undefined {
  const mask = op === 'i32.and' ? known(args[1]) : undefined;
  const limits = mask === 0xff || mask === 0xffff ? ([0, mask] as const) : CUTS.get(op);
  const first = args[0];
  return first && limits && isWithin(intervalOf(first, ranges), limits) ? first : undefined;
}

function settledOrder(value: Value, ranges: Ranges): Value {
  const order = orderOf(value, ranges);
  if (!order || hasCheck(value)) return value;
  const [a, b] = [intervalOf(order.smaller, ranges), intervalOf(order.larger, ranges)];
  if (a[1] + order.gap <= b[0]) return i32(1);
  return a[0] + order.gap > b[1] ? i32(0) : value;
}

function learn(ranges: Ranges, local: Local, interval: Interval): void {
  ranges.delete(local);
  if (isWithin(ANY, interval)) return;
  ranges.set(local, interval);
  if (ranges.size <= MOST_FACTS) return;
  ranges.delete(ranges.keys().next().value ?? local);
}

function assume(condition: Value, isTrue: boolean, ranges: Ranges): void {
  if (condition.kind !== 'op') return;
  const { op, args } = condition;
  if (op === 'i32.eqz' || op === (isTrue ? 'i32.and' : 'i32.or')) {
    for (const part of args) assume(part, op === 'i32.eqz' ? !isTrue : isTrue, ranges);
  }
  const order = orderOf(condition, ranges);
  if (!order) return;
  const [smaller, larger] = isTrue ? [order.smaller, order.larger] : [order.larger, order.smaller];
  const gap = isTrue ? order.gap : 1 - order.gap;
  const [a, b] = [intervalOf(smaller, ranges), intervalOf(larger, ranges)];
  // On a path that is never taken the two cannot be ordered, and nothing is learnt.
  if (a[0] + gap > b[1]) return;
  if (smaller.kind === 'get') learn(ranges, smaller.local, [a[0], Math.min(a[1], b[1] - gap)]);
  if (larger.kind === 'get') learn(ranges, larger.local, [Math.max(b[0], a[0] + gap), b[1]]);
}

/** `c` for a step `x := x + c`. */
function strideOf(step: Step): number | undefined {
  if (step.kind !== 'set' || step.value.kind !== 'op' || step.value.op !== 'i32.add') return;
  const [from, by] = step.value.args;
  return from?.kind === 'get' && from.local === step.local ? known(by) : undefined;
}

/** For each local that some steps assign: 1 if they only count it up, -1 if only down, or else 0. */
function directionsIn(steps: Steps, wrapping: ReadonlySet<Step>): Map<Local, number> {
  const directions = new Map<Local, number>();
  forEachStep(steps, (step) => {
    const local = assignedBy(step);
    if (!local) return;
    const direction = wrapping.has(step) ? 0 : Math.sign(strideOf(step) ?? 0);
    if (memo(directions, local, () => direction) !== direction) directions.set(local, 0);
  });
  return directions;
}

class FollowRanges extends ForwardPass<Ranges> {
  /** The counting steps that may wrap round, so that their local is not known to only grow or shrink. */
  readonly wrapping = new Set<Step>();
  /** For each counting step: the range of its local just before it. */
  private readonly before = new Map<Step, Interval>();
  hasMetLoop = false;
  /** The loops that this pass has unrolled. */
  readonly unrolled = new Set<Label>();

  /** `done` are the loops that earlier passes have unrolled. */
  constructor(private readonly done: ReadonlySet<Label>) {
    super();
  }

  protected override copy(ranges: Ranges): Ranges {
    return copyOf(ranges);
  }

  protected override meet(a: Ranges, b: Ranges): Ranges {
    a.forEach((interval, local) => {
      const other = b.get(local);
      if (!other) a.delete(local);
      else if (other !== interval) a.set(local, union(interval, other));
    });
    return a;
  }

  protected override assume({ test }: StepOf<'if'>, isTrue: boolean, ranges: Ranges): void {
    assume(test, isTrue, ranges);
  }

  protected override step(given: Step, ranges: Ranges): Step {
    const step = mapValues(
      given,
      everywhere((value) => simplify(value, ranges)),
    );
    const local = assignedBy(step);
    if (!local) return step;
    const interval = step.kind === 'set' ? intervalOf(step.value, ranges) : ANY;
    const stride = strideOf(given);
    if (stride) {
      const [low, high] = ranges.get(local) ?? ANY;
      if (!isWithin([low + stride, high + stride], ANY)) this.wrapping.add(given);
      this.before.set(given, [low, high]);
    }
    learn(ranges, local, interval);
    return step;
  }

  protected override loop(loop: StepOf<'loop'>, ranges: Ranges, run: (head: Ranges) => Steps) {
    this.hasMetLoop = true;
    const directions = directionsIn(loop.body, this.wrapping);
    for (const [local, direction] of directions) {
      const [low, high] = ranges.get(local) ?? ANY;
      learn(ranges, local, [direction > 0 ? low : ANY[0], direction < 0 ? high : ANY[1]]);
    }
    const rewritten = { ...loop, body: run(ranges) };
    if (!everRepeats(rewritten)) return rewritten.body;
    // Every pass that goes on to the next runs the steps that are not inside any other.
    const passes = loop.body.flatMap((step) => {
      const [low, high] = this.before.get(step) ?? ANY;
      const counts = step.kind === 'set' && directions.get(step.local);
      return counts ? Math.floor((high - low) / Math.abs(strideOf(step) ?? 1)) + 1 : [];
    });
    const most = Math.min(...passes);
    return hoistTicks(rewritten, most).flatMap((step) => this.unroll(step, most));
  }

  private unroll(step: Step, passes: number): Step | Steps {
    if (step.kind !== 'loop' || this.done.has(step.label)) return step;
    const steps = unrolled(step, passes);
    if (steps) this.unrolled.add(step.label);
    return steps ?? step;
  }
}

/** Assumes that no counter wraps round, and starts again without those that turn out to. */
function follow(func: Func, done: ReadonlySet<Label>): ReadonlySet<Label> {
  const pass = new FollowRanges(done);
  for (;;) {
    const assumed = pass.wrapping.size;
    pass.unrolled.clear();
    const body = pass.rewrite(func.body, new Map());
    // Only a loop assumes anything.
    if (pass.hasMetLoop && pass.wrapping.size > assumed) continue;
    func.body = body;
    return pass.unrolled;
  }
}

/** What has been unrolled is followed again, which can make the loop around it small enough too. */
export function followRanges(func: Func): void {
  const done = new Set<Label>();
  for (let fresh = follow(func, done); fresh.size > 0; fresh = follow(func, done)) {
    for (const label of fresh) done.add(label);
  }
}
