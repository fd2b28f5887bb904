// Places each function's own memory. One that cannot be active twice gets constant addresses. Only a
// recursive one takes its frame from the stack, and only that one can overflow it.
import { RECURSION_LIMIT } from '../interface.js';
import type { Func, GlobalName, Step, Value } from '../ir/ir.js';
import { add, get, i32, op, test } from '../ir/values.js';
import { everywhere, mapSteps, mapValues } from '../ir/walk.js';
import { bucketOf, type MemoryMap, withRoom } from '../lower/memory-map.js';
import { alignUp } from '../model/layout.js';
import type { CallGraph } from './call-graph.js';

const GREATEST_STACK_BYTES = 16 * 2 ** 20;

/** The frames lie in groups, each with room to grow, so that a small edit moves few of the others. */
const GROUPS = 32;
const AREA_STEP_BYTES = 4096;
const FRAME_STEP_BYTES = 64;

export interface Frame {
  readonly address: number;
  /** For a recursive function, whose `address` is that of the stack. */
  readonly stackBytes?: number;
}

const global = (name: GlobalName): Value => ({ kind: 'global', type: 'i32', name });

function placeAt(func: Func, address: Value): void {
  if (func.frameBytes === 0) return;
  const rewrite = everywhere((value) => (value.kind === 'frame' ? address : value));
  func.body = mapSteps(func.body, (step) => mapValues(step, rewrite));
}

/** The globals count from 0, so that the host can reset them after a fault. */
function placeOnStack(func: Func, start: number, stackBytes: number): void {
  const frame = { name: 'frame', type: 'i32', fixed: true, isAddress: true } as const;
  placeAt(func, get(frame));
  const move = (sign: number): Step[] => [
    { kind: 'setGlobal', name: 'stack', value: add(global('stack'), i32(sign * func.frameBytes)) },
    { kind: 'setGlobal', name: 'depth', value: add(global('depth'), i32(sign)) },
  ];
  const overflows = op(
    'or',
    test('gt_u', global('stack'), i32(stackBytes)),
    test('gt_u', global('depth'), i32(RECURSION_LIMIT)),
  );
  // With no origin of its own, the fault lies at the call that went too deep.
  const site = {
    fault: { code: 'stack-overflow', message: 'The calls nest too deeply.' },
  } as const;
  func.body = [
    { kind: 'set', local: frame, value: add(global('stack'), i32(start)) },
    ...move(1),
    { kind: 'if', test: overflows, then: [{ kind: 'fault', site }], otherwise: [] },
    ...func.body,
    ...move(-1),
  ];
}

export function allocateFrames({ functions, recursive }: CallGraph, memory: MemoryMap) {
  memory.end = alignUp(memory.end, AREA_STEP_BYTES);
  const frames = new Map<Func, Frame>(functions.map((func) => [func, { address: 0 }]));
  const groups = Array.from({ length: GROUPS }, (): Func[] => []);
  for (const func of functions) {
    if (func.frameBytes > 0 && !recursive.has(func))
      groups[bucketOf(func.name, GROUPS)]?.push(func);
  }
  for (const group of groups) {
    const start = memory.end;
    for (const func of group) {
      frames.set(func, { address: memory.allocate(alignUp(func.frameBytes, FRAME_STEP_BYTES)) });
    }
    memory.end = start + withRoom(memory.end - start);
  }

  const largest = [...recursive].reduce((bytes, func) => Math.max(bytes, func.frameBytes), 0);
  const stackBytes = Math.max(largest, Math.min(largest * RECURSION_LIMIT, GREATEST_STACK_BYTES));
  const stack = { address: memory.allocate(stackBytes), stackBytes };
  for (const func of recursive) frames.set(func, stack);
  return frames;
}

export function placeFrame(func: Func, { address, stackBytes }: Frame): void {
  if (stackBytes === undefined) placeAt(func, i32(address));
  else placeOnStack(func, address, stackBytes);
}
