// The passes between lowering and emission. Which of them a function gets, and which calls are
// inlined, is settled from summaries. Only a function whose outcome may differ from that of the
// compilation before is worked on.
import { memo } from '../../source/memo.js';
import type { Code } from '../emit/code.js';
import { INITIALISE_EXPORT } from '../interface.js';
import type { Func, Steps } from '../ir/ir.js';
import { calleesOf, depthOf, weightOf } from '../ir/walk.js';
import type { LoweredProgram } from '../lower/program.js';
import { present } from '../model/lazy.js';
import { cacheMemory } from './cache-memory.js';
import { type CallGraph, callGraphOf } from './call-graph.js';
import { allocateFrames, type Frame, placeFrame } from './frames.js';
import { chooseCalls, inlineCalls, type Size } from './inline.js';
import { followRanges } from './ranges.js';
import { selectValues } from './select.js';
import type { Summary } from './summary.js';
import { countCalls, countInLocals } from './ticks.js';

/** What the compilation before has left. */
export interface Earlier {
  /** Only for a function that lowers to what it did then. */
  summaryOf(func: Func): Summary<Func> | undefined;
  /** Gives a function its body, if it has none yet. */
  lower(func: Func): void;
  codeOf(func: Func): Code | undefined;
}

export interface Passed {
  /** Those to emit. */
  readonly functions: readonly Func[];
  /** Those of them whose earlier code stands, with that code. Their bodies mean nothing. */
  readonly reused: ReadonlyMap<Func, Code>;
  readonly summaries: ReadonlyMap<Func, Summary<Func>>;
}

class Passes {
  readonly summaries = new Map<Func, Summary<Func>>();
  readonly reused = new Map<Func, Code>();
  private readonly earlierSummaries = new Map<Func, Summary<Func> | null>();
  private readonly graph: CallGraph;
  private readonly frames: ReadonlyMap<Func, Frame>;
  private readonly sizes = new Map<Func, Size>();
  /** Those that are as they were after inlining, too. */
  private readonly unchanged = new Set<Func>();
  private readonly placed = new Set<Func>();
  private readonly inlinedBodies = new Map<Func, Steps>();
  /** For each call of a function as it was lowered: the callee, if it is to be inlined. */
  private readonly choices = new Map<Func, readonly (Func | undefined)[]>();

  constructor(
    private readonly program: LoweredProgram,
    private readonly optimise: boolean,
    private readonly earlier: Earlier | undefined,
  ) {
    const calls = new Map<Func, readonly Func[]>();
    this.graph = callGraphOf(program.exports, (func) =>
      memo(calls, func, () => this.loweredCallsOf(func)),
    );
    this.frames = allocateFrames(this.graph, program.linker.memory);
  }

  run(): readonly Func[] {
    const { exports } = this.program;
    const entries = exports.filter(({ exportName }) => exportName !== INITIALISE_EXPORT);
    const hot = new Set(callGraphOf(entries, this.graph.callsOf).functions);
    for (const func of this.graph.functions) this.inline(func, hot.has(func));
    const remaining = callGraphOf(entries, (func) => this.summaryOf(func).inlined.calls);
    const optimised = new Set(this.optimise ? remaining.functions : []);
    return callGraphOf(exports, (func) => this.finish(func, optimised.has(func))).functions;
  }

  private summaryOf(func: Func): Summary<Func> {
    return present(this.summaries.get(func));
  }

  private earlierOf(func: Func): Summary<Func> | undefined {
    return (
      memo(this.earlierSummaries, func, () => this.earlier?.summaryOf(func) ?? null) ?? undefined
    );
  }

  private loweredCallsOf(func: Func): readonly Func[] {
    const earlier = this.earlierOf(func);
    if (!earlier) this.earlier?.lower(func);
    return earlier?.lowered.calls ?? calleesOf(func.body);
  }

  private placedBodyOf(func: Func): Steps {
    if (!this.placed.has(func)) {
      this.earlier?.lower(func);
      placeFrame(func, present(this.frames.get(func)));
      this.placed.add(func);
    }
    return func.body;
  }

  private inlinedBodyOf(func: Func): Steps {
    return memo(this.inlinedBodies, func, () => {
      const choices = present(this.choices.get(func));
      const bodies = choices.map((callee) => callee && this.inlinedBodyOf(callee));
      return inlineCalls(this.placedBodyOf(func), bodies);
    });
  }

  private inline(func: Func, isHot: boolean): void {
    const frame = JSON.stringify(this.frames.get(func));
    const earlier = this.earlierOf(func)?.frame === frame ? this.earlierOf(func) : undefined;
    const lowered = earlier?.lowered ?? this.measure(func);
    const { choices, weight } = this.optimise
      ? chooseCalls(lowered, isHot, this.graph, this.sizes)
      : { choices: [], weight: lowered.weight };
    this.choices.set(func, choices);

    const chosen = choices.map((callee) => (callee ? 'x' : '-')).join('');
    let inlined = earlier?.inlined;
    const isUnchanged = (callee: Func | undefined) => !callee || this.unchanged.has(callee);
    if (inlined?.chosen === chosen && choices.every(isUnchanged)) this.unchanged.add(func);
    else {
      const body = this.inlinedBodyOf(func);
      inlined = { chosen, depth: depthOf(body), calls: calleesOf(body) };
    }
    this.sizes.set(func, { weight, depth: inlined.depth });
    this.summaries.set(func, { frame, lowered, inlined });
  }

  private measure(func: Func): Summary<Func>['lowered'] {
    const body = this.placedBodyOf(func);
    return { weight: weightOf(body), depth: depthOf(body), calls: this.graph.callsOf(func) };
  }

  /** Gives the calls that are left. */
  private finish(func: Func, optimised: boolean): readonly Func[] {
    let finished = this.unchanged.has(func) ? this.earlierOf(func)?.finished : undefined;
    const code = finished?.optimised === optimised ? this.earlier?.codeOf(func) : undefined;
    if (finished && code) this.reused.set(func, code);
    else {
      func.body = this.inlinedBodyOf(func);
      if (optimised) {
        selectValues(func);
        cacheMemory(func);
        followRanges(func);
        countInLocals(func);
      }
      finished = { optimised, calls: calleesOf(func.body) };
      if (finished.calls.length > 0) countCalls(func);
    }
    this.summaries.set(func, { ...this.summaryOf(func), finished });
    return finished.calls;
  }
}

/** With `optimise` false, only the passes that a program needs run. */
export function runPasses(program: LoweredProgram, optimise: boolean, earlier?: Earlier): Passed {
  const passes = new Passes(program, optimise, earlier);
  return { functions: passes.run(), reused: passes.reused, summaries: passes.summaries };
}
