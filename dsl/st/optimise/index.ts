// The passes between lowering and emission.
import { INITIALISE_EXPORT } from '../interface.js';
import type { Func } from '../ir/ir.js';
import type { LoweredProgram } from '../lower/program.js';
import { cacheMemory } from './cache-memory.js';
import { callGraphOf } from './call-graph.js';
import { placeFrames } from './frames.js';
import { inlineCalls } from './inline.js';
import { followRanges } from './ranges.js';
import { selectValues } from './select.js';
import { countCalls, countInLocals } from './ticks.js';

/** Gives the functions to emit. With `optimise` false, only the passes that a program needs run. */
export function runPasses({ exports, linker }: LoweredProgram, optimise: boolean): readonly Func[] {
  const graph = callGraphOf(exports);
  placeFrames(graph, linker.memory);
  const entries = exports.filter(({ exportName }) => exportName !== INITIALISE_EXPORT);
  if (optimise) {
    inlineCalls(graph, new Set(callGraphOf(entries).functions));
    for (const func of callGraphOf(entries).functions) {
      selectValues(func);
      cacheMemory(func);
      followRanges(func);
      countInLocals(func);
    }
  }
  const { functions } = callGraphOf(exports);
  for (const func of functions) countCalls(func);
  return functions;
}
