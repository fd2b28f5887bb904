// Counts calls for the watchdog. A function that calls no other needs no count of its own: its
// caller's size bounds how often it runs between two counts.
import type { Func } from '../ir/ir.js';
import { calleesOf } from '../ir/walk.js';

export function countCalls(func: Func): void {
  if (!func.site.origin || calleesOf(func).length === 0) return;
  func.body = [{ kind: 'tick', passes: 1, site: func.site }, ...func.body];
}
