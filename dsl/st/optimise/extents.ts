// Which bytes a step may write.
import type { Cell, Func, Local, Step, Value } from '../ir/ir.js';
import { known } from '../ir/values.js';
import { assignedBy, forEachStep } from '../ir/walk.js';
import { intervalOf } from './intervals.js';

/** The bytes from `start` up to `end`, counted from the address in `base` or, with none, from 0. */
export interface Extent {
  readonly base?: Local;
  readonly start: number;
  readonly end: number;
}

const EVERYTHING: Extent = { start: -Infinity, end: Infinity };

/** Support routines and imports that only read. */
const READERS = /\.(length|compare|find|toInteger|holds|push\w+|parse\w+)$/;

/** For those that write from their first argument on: which argument says how far. */
const LENGTH_ARGUMENT: Readonly<Record<string, number>> = {
  'text.store': 1,
  'wide.store': 1,
  'text.append': 1,
  'bytes.move': 2,
  'bytes.fill': 2,
};
const NUL_BYTES = 2;

function split(address: Value): Extent {
  if (known(address) === 0) return { start: 0, end: 0 };
  if (address.kind === 'get' && address.local.isAddress)
    return { base: address.local, start: 0, end: 0 };
  const [left, right] = address.kind === 'op' && address.op === 'i32.add' ? address.args : [];
  const from = left ? split(left) : { start: 0, end: 0 };
  const [low, high] = intervalOf(right ?? address);
  if (low < 0 || from.end + high >= 2 ** 31) return EVERYTHING;
  return { ...from, start: from.start + low, end: from.end + high };
}

export function extentOf({ address, offset }: Cell, bytes: number): Extent {
  const { base, start, end } = split(address);
  return { base, start: start + offset, end: end + offset + bytes };
}

/** Tells extents with different bases apart, by where each base can point. */
export class Aliases {
  /** The addresses that a local can hold, counted from 0 or from a parameter. */
  private readonly ranges = new Map<Local, Extent>();

  constructor({ body, parameters }: Func) {
    const values = new Map<Local, Value | undefined>();
    forEachStep(body, (step) => {
      const local = assignedBy(step);
      if (!local?.isAddress) return;
      values.set(local, step.kind === 'set' && !values.has(local) ? step.value : undefined);
    });
    for (const [local, value] of values) {
      const range = value ? this.rooted(split(value)) : EVERYTHING;
      const isKnown = range.end < 2 ** 31 && (!range.base || parameters.includes(range.base));
      if (isKnown) this.ranges.set(local, range);
    }
  }

  mayOverlap(a: Extent, b: Extent): boolean {
    return a.base === b.base ? overlap(a, b) : overlap(this.rooted(a), this.rooted(b));
  }

  private rooted(extent: Extent): Extent {
    const range = extent.base && this.ranges.get(extent.base);
    if (!range) return extent;
    return { base: range.base, start: range.start + extent.start, end: range.end + extent.end };
  }
}

function overlap(a: Extent, b: Extent): boolean {
  return a.base !== b.base || (a.start < b.end && b.start < a.end);
}

export function writtenBy(step: Step): Extent | undefined {
  if (step.kind === 'store') return extentOf(step, step.access.bytes);
  if (step.kind !== 'call') return undefined;
  const { target, args } = step;
  if (typeof target !== 'string') return EVERYTHING;
  if (READERS.test(target)) return undefined;
  const [address] = args;
  const bytes = known(args[LENGTH_ARGUMENT[target] ?? args.length]) ?? -1;
  return address && bytes >= 0 ? extentOf({ address, offset: 0 }, bytes + NUL_BYTES) : EVERYTHING;
}
