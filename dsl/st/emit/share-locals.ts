// Lets locals whose lives do not overlap share one. The engine takes 50,000 in a function at most,
// and its time to compile grows with their number times the number of branches.
import type { Func, Local, Steps, Value } from '../ir/ir.js';
import { assignedBy, bodiesOf, forEachPartOf } from '../ir/walk.js';

/** Below this many, each keeps its own name, which is easier to read. */
const FEW = 100;

interface Life {
  readonly first: number;
  last: number;
}

/** Every local is written before it is read. So only one from before a loop lives through all of it. */
function livesIn({ body }: Func): Map<Local, Life> {
  const lives = new Map<Local, Life>();
  const loops: { start: number; used: Set<Life> }[] = [];
  let position = 0;
  const touch = (local: Local) => {
    const life = lives.get(local);
    if (!life) return void lives.set(local, { first: position, last: position });
    life.last = position;
    if (loops.length > 0) loops.find(({ start }) => start > life.first)?.used.add(life);
  };
  const read = (value: Value) => value.kind === 'get' && touch(value.local);
  const visit = (steps: Steps) => {
    for (const step of steps) {
      position++;
      forEachPartOf(step, read);
      const assigned = assignedBy(step);
      if (assigned) touch(assigned);
      if (step.kind === 'loop') loops.push({ start: position, used: new Set() });
      bodiesOf(step).forEach(visit);
      if (step.kind === 'loop') loops.pop()?.used.forEach((life) => (life.last = position));
    }
  };
  visit(body);
  return lives;
}

/** For each local that gives way, the one that it is to use. */
export function shareLocals(func: Func): Map<Local, Local> {
  const shared = new Map<Local, Local>();
  const lives = livesIn(func);
  if (lives.size < FEW) return shared;
  const pool: { local: Local; last: number }[] = [];
  for (const [local, { first, last }] of lives) {
    if (local === func.result || func.parameters.includes(local)) continue;
    const free = pool.find((each) => each.last < first && each.local.type === local.type);
    if (free) {
      shared.set(local, free.local);
      free.last = last;
    } else pool.push({ local, last });
  }
  return shared;
}
