// Hands the passes and the emitter what is kept of each function, and keeps what they make of it.
import { memo } from '../../source/memo.js';
import type { Callee, Code } from '../emit/code.js';
import type { Func, Site } from '../ir/ir.js';
import type { Earlier, Passed } from '../optimise/index.js';
import { mapSummary, type Summary } from '../optimise/summary.js';
import type { Changes } from './changes.js';
import type { KeptCode, KeptFunction, KeptProgram, KeptSite } from './kept.js';
import type { ReusingLinker } from './linker.js';

export class ReusedCode implements Earlier {
  private readonly codes = new Map<Func, Code | null>();

  constructor(
    private readonly linker: ReusingLinker,
    private readonly changes: Changes,
  ) {}

  summaryOf(func: Func): Summary<Func> | undefined {
    const { linked, byKey } = this.linker;
    const summary = linked.get(func)?.same?.summary;
    return summary && mapSummary(summary, (key) => byKey.get(key));
  }

  lower(func: Func): void {
    this.linker.lowerOwed(func);
  }

  codeOf(func: Func): Code | undefined {
    const kept = this.linker.linked.get(func)?.same?.code;
    return memo(this.codes, func, () => (kept && this.restore(kept)) ?? null) ?? undefined;
  }

  /** With nothing made, as after a check, only what lowering found is kept. */
  keep(made?: { passed: Passed; codes: ReadonlyMap<Func, Code> }): KeptProgram {
    const functions = new Map<string, KeptFunction>();
    for (const [func, { key, requests, shape, same }] of this.linker.linked) {
      if (key === undefined || (requests ?? shape) === undefined) continue;
      const summary = made?.passed.summaries.get(func);
      const code = made?.codes.get(func);
      functions.set(key, {
        requests,
        shape,
        frameBytes: func.frameBytes,
        summary: summary && mapSummary(summary, (callee) => this.linker.keyOf(callee)),
        code: code && (made?.passed.reused.has(func) ? same?.code : this.store(code)),
      });
    }
    return functions;
  }

  /** Undefined if one of its sites lies in a part whose text has changed. */
  private restore({ bytes, gaps, callees: keys, sites: kept }: KeptCode): Code | undefined {
    const sites: Site[] = [];
    for (const [index, fault, place] of JSON.parse(kept) as KeptSite[]) {
      const origin = place ? this.originAt(place) : undefined;
      if (place && !origin) return undefined;
      sites.push({
        origin,
        caller: index < 0 ? undefined : sites[index],
        fault: fault ?? undefined,
      });
    }
    // A key has a blank in it, and so is never the name of a support routine.
    const callees = keys.map((key): Callee => this.linker.byKey.get(key) ?? key);
    return { bytes, gaps, callees, sites };
  }

  private originAt([key, start, end, routine, standard]: NonNullable<KeptSite[2]>): Site['origin'] {
    const part = this.changes.parts.named(key);
    if (!part || !this.changes.hasSameText(part)) return undefined;
    return { span: part.source.span(part.start + start, part.start + end), routine, standard };
  }

  private store({ bytes, gaps, callees, sites }: Code): KeptCode | undefined {
    const keys = callees.map((each) => (typeof each === 'string' ? each : this.linker.keyOf(each)));
    if (!keys.every((key) => key !== undefined)) return undefined;
    const indices = new Map<Site | undefined, number>();
    const kept: KeptSite[] = [];
    for (const site of sites) {
      const { origin, caller, fault = null } = site;
      const part = origin && this.changes.parts.at(origin.span);
      if (origin && !part) return undefined;
      let place: KeptSite[2] = null;
      if (origin && part) {
        const { span, routine, standard } = origin;
        place = [part.key, span.start - part.start, span.end - part.start, routine, standard];
      }
      indices.set(site, kept.push([indices.get(caller) ?? -1, fault, place]) - 1);
    }
    return { bytes, gaps, callees: keys, sites: JSON.stringify(kept) };
  }
}
