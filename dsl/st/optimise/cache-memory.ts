// Keeps a copy of each variable that was just read or written in a local, also across a loop, and
// reads that in place of the memory. Every write still goes to the memory, so that a fault or a
// tick finds it up to date.
import { memo } from '../../source/memo.js';
import type { Access, Cell, Func, Local, Step, StepOf, Steps, Value, ValueOf } from '../ir/ir.js';
import { get, known } from '../ir/values.js';
import {
  assignedBy,
  bodiesOf,
  forEachPartOf,
  forEachStep,
  mapOperands,
  mapValues,
} from '../ir/walk.js';
import { Aliases, extentOf, writtenBy, type Extent } from './extents.js';
import { copyOf, ForwardPass } from './flow.js';

/** A variable at a constant address, or at a constant distance from a fixed one. */
interface Slot extends Extent {
  readonly local: Local;
}

/** The slots whose locals are up to date, the oldest first, each with its value if that is constant. */
type Cached = Map<Slot, Value | undefined>;

/** More copies than the processor has registers would only be moved to the stack. */
const MOST_COPIES = 16;

class CacheMemory extends ForwardPass<Cached> {
  private readonly slots = new Map<Local | undefined, Map<number, Slot>>();
  /** The enclosing loops count on these to stay up to date. */
  private pinned = new Set<Slot>();

  constructor(private readonly aliases: Aliases) {
    super();
  }

  protected override copy(cached: Cached): Cached {
    return copyOf(cached);
  }

  protected override meet(a: Cached, b: Cached): Cached {
    a.forEach((constant, slot) => {
      if (!b.has(slot)) a.delete(slot);
      else if (b.get(slot) !== constant) a.set(slot, undefined);
    });
    return a;
  }

  protected override step(given: Step, cached: Cached, output: Step[]): Step {
    const step = mapValues(given, (value) => this.read(value, cached, output));
    const written = writtenBy(step);
    const assigned = assignedBy(step);
    if (written || assigned?.isAddress) {
      cached.forEach((_, slot) => {
        const isOverwritten = written && this.aliases.mayOverlap(slot, written);
        if (isOverwritten || (assigned && slot.base === assigned)) cached.delete(slot);
      });
    }
    const slot = step.kind === 'store' && this.slotOf(step, step.access);
    if (!slot) return step;
    output.push({ kind: 'set', local: slot.local, value: step.value });
    this.remember(cached, slot, step.value.kind === 'const' ? step.value : undefined);
    return { ...step, value: get(slot.local) };
  }

  protected override loop(
    loop: StepOf<'loop'>,
    cached: Cached,
    run: (head: Cached) => Steps,
  ): Steps {
    const { survives, isStored } = this.effectsOf(loop.body);
    const anywhere = this.loadsIn(loop.body, true);
    const head: Cached = new Map();
    for (const [slot, constant] of cached) {
      const isWanted = this.pinned.has(slot) || (anywhere.has(slot) && survives(slot));
      if (isWanted) head.set(slot, isStored(slot) ? undefined : constant);
    }
    const preloads: Step[] = [];
    for (const [slot, value] of this.loadsIn(loop.body, false)) {
      if (head.has(slot) || head.size >= MOST_COPIES || !survives(slot)) continue;
      preloads.push({ kind: 'set', local: slot.local, value });
      head.set(slot, undefined);
    }
    const outer = this.pinned;
    this.pinned = new Set(head.keys());
    const body = run(head);
    this.pinned = outer;
    return [...preloads, { ...loop, body }];
  }

  private slotOf(cell: Cell, { type, bytes, signed }: Access): Slot | undefined {
    const { address, offset } = cell;
    const base = address.kind === 'get' && address.local.isAddress ? address.local : undefined;
    if (!base && known(address) !== 0) return undefined;
    const slots = memo(this.slots, base, () => new Map<number, Slot>());
    const key = offset * 64 + bytes * 4 + (signed ? 2 : 0) + (type[0] === 'f' ? 1 : 0);
    let slot = slots.get(key);
    if (!slot) {
      const { start, end } = extentOf(cell, bytes);
      slots.set(key, (slot = { base, start, end, local: { name: 'at', type, fixed: false } }));
    }
    return slot;
  }

  private remember(cached: Cached, slot: Slot, constant: Value | undefined): void {
    cached.delete(slot);
    if (cached.size >= MOST_COPIES) {
      for (const oldest of cached.keys())
        if (!this.pinned.has(oldest) && cached.delete(oldest)) break;
    }
    cached.set(slot, constant);
  }

  /** With no `output` the value may not be evaluated at all, so nothing is loaded ahead of it. */
  private read(given: Value, cached: Cached, output: Step[] | undefined): Value {
    if (given.kind === 'const' || given.kind === 'get') return given;
    const ahead = given.kind === 'choice' ? undefined : output;
    const value = mapOperands(given, (operand) => this.read(operand, cached, ahead));
    const slot = value.kind === 'load' && this.slotOf(value, value.access);
    if (!slot || !(output || cached.has(slot))) return value;
    if (!cached.has(slot)) output?.push({ kind: 'set', local: slot.local, value });
    const constant = cached.get(slot);
    this.remember(cached, slot, constant);
    return constant ?? get(slot.local);
  }

  private loadsIn(steps: Steps, inLoopsToo: boolean, loads = new Map<Slot, ValueOf<'load'>>()) {
    const note = (value: Value) => {
      const slot = value.kind === 'load' && this.slotOf(value, value.access);
      if (slot) loads.set(slot, value);
    };
    for (const step of steps) {
      forEachPartOf(step, note);
      if (step.kind === 'loop' && !inLoopsToo) continue;
      for (const body of bodiesOf(step)) this.loadsIn(body, inLoopsToo, loads);
    }
    return loads;
  }

  /** A slot survives if nothing writes its bytes but stores to the slot itself. */
  private effectsOf(steps: Steps) {
    const stored = new Set<Slot>();
    const others: Extent[] = [];
    const assigned = new Set<Local | undefined>();
    forEachStep(steps, (step) => {
      const slot = step.kind === 'store' && this.slotOf(step, step.access);
      const written = writtenBy(step);
      if (slot) stored.add(slot);
      else if (written) others.push(written);
      assigned.add(assignedBy(step));
    });
    const writes = [...others, ...stored];
    const survives = (slot: Slot) =>
      !(slot.base && assigned.has(slot.base)) &&
      writes.every((extent) => extent === slot || !this.aliases.mayOverlap(extent, slot));
    const isStored = (slot: Slot) => writes.some((extent) => this.aliases.mayOverlap(extent, slot));
    return { survives, isStored };
  }
}

export function cacheMemory(func: Func): void {
  func.body = new CacheMemory(new Aliases(func)).rewrite(func.body, new Map());
}
