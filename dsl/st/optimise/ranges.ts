// Follows the range of each 32-bit local, and drops the checks, comparisons and cuts whose outcome
// that settles. It also finds the loops whose number of passes is bounded.
import type { Func, Local, Step, StepOf, Steps, Value } from '../ir/ir.js';
import { add, i32, known } from '../ir/values.js';
import { assignedBy, everywhere, forEachStep, mapValues } from '../ir/walk.js';
import { memo } from '../model/lazy.js';
import { ForwardPass } from './flow.js';
import { ANY, intervalOf, intervalOfBits, isWithin, union, type Interval } from './intervals.js';
import { hoistTicks } from './ticks.js';

type Ranges = Map<Local, Interval>;

/** Beyond this many, the oldest facts are forgotten, so that a huge function takes linear time. */
const MOST_FACTS = 64;

/** An order as `smaller + gap <= larger`. An unsigned one counts where neither side is negative. */
function orderOf(value: Value, ranges: Ranges) {
  const [, way, kind, sign] =
    (value.kind === 'op' && /^i32\.([lg])([te])_([su])$/.exec(value.op)) || [];
  const [a, b] = value.kind === 'op' ? value.args : [];
  if (!way || !a || !b) return undefined;
  if (sign === 'u' && [a, b].some((each) => intervalOf(each, ranges)[0] < 0)) return undefined;
  const [smaller, larger] = way === 'l' ? [a, b] : [b, a];
  return { smaller, larger, gap: kind === 't' ? 1 : 0 };
}

function hasCheck(value: Value): boolean {
  if (value.kind === 'op') return value.args.some(hasCheck);
  return value.kind !== 'const' && value.kind !== 'get';
}

function simplify(value: Value, ranges: Ranges): Value {
  const within = (inner: Value, limits: Interval) => isWithin(intervalOf(inner, ranges), limits);
  if (value.kind === 'index' && within(value.value, [value.low, value.high])) {
    return add(value.value, i32(-value.low));
  }
  const isDivisor = value.kind === 'guard' && value.least === 1;
  if (isDivisor && within(value.value, [1, ANY[1]])) return value.value;
  const [low, high] = value.kind === 'get' ? intervalOf(value, ranges) : ANY;
  if (low === high) return i32(low);
  if (value.kind !== 'op') return value;

  const [first, second] = value.args;
  const cuts = { 'i32.extend8_s': 8, 'i32.extend16_s': 16 }[value.op];
  const mask = value.op === 'i32.and' ? known(second) : undefined;
  if (first && cuts && within(first, intervalOfBits(cuts, true))) return first;
  if (first && (mask === 0xff || mask === 0xffff) && within(first, [0, mask])) return first;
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
  for (const oldest of ranges.keys()) if (ranges.size > MOST_FACTS) ranges.delete(oldest);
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

  protected override copy(ranges: Ranges): Ranges {
    return new Map(ranges);
  }

  protected override meet(a: Ranges, b: Ranges): Ranges {
    for (const [local, interval] of a) {
      const other = b.get(local);
      if (other) a.set(local, union(interval, other));
      else a.delete(local);
    }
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
    const directions = directionsIn(loop.body, this.wrapping);
    for (const [local, direction] of directions) {
      const [low, high] = ranges.get(local) ?? ANY;
      learn(ranges, local, [direction > 0 ? low : ANY[0], direction < 0 ? high : ANY[1]]);
    }
    const rewritten = { ...loop, body: run(ranges) };
    // Every pass that goes on to the next runs the steps that are not inside any other.
    const passes = loop.body.flatMap((step) => {
      const [low, high] = this.before.get(step) ?? ANY;
      const counts = step.kind === 'set' && directions.get(step.local);
      return counts ? Math.floor((high - low) / Math.abs(strideOf(step) ?? 1)) + 1 : [];
    });
    return hoistTicks(rewritten, Math.min(...passes));
  }
}

/** Assumes that no counter wraps round, and starts again without those that turn out to. */
export function followRanges(func: Func): void {
  const pass = new FollowRanges();
  for (;;) {
    const assumed = pass.wrapping.size;
    const body = pass.rewrite(func.body, new Map());
    if (pass.wrapping.size > assumed) continue;
    func.body = body;
    return;
  }
}
