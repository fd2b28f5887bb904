import type { Lane, Sweep } from '../protocol.js';
import type { History } from './history.js';
import type { Probes } from './probes.js';
import type { RequestOf, Trigger } from './requests.js';

/** The share of a triggered sweep that follows the trigger. */
const AFTER_TRIGGER = 0.8;

interface Armed {
  readonly key: string;
  searched: number;
  fired?: number;
}

/** One page's view of the probes, with its own pause and trigger. */
export class Scope {
  /** While the scope is paused, the machine goes on writing over the probes' histories. */
  private frozen: Map<History, History> | undefined;
  private armed: Armed | undefined;

  constructor(private readonly probes: Pick<Probes, 'histories' | 'cycleSeconds'>) {}

  sweep({ columns, spanSeconds, pausedAt, trigger }: RequestOf<'sweep'>): Sweep {
    const { histories, cycleSeconds } = this.probes;
    const span = Math.max(1, Math.round(spanSeconds / cycleSeconds));
    const latest = Math.max(0, ...[...histories.values()].map((history) => history.latest));
    let end = Math.max(latest, span);
    let caught = false;
    if (pausedAt !== undefined) {
      end = Math.round(pausedAt / cycleSeconds);
    } else {
      if (this.frozen) this.armed = undefined;
      this.frozen = undefined;
      const after = Math.ceil(span * AFTER_TRIGGER);
      const fired = this.search(trigger, after);
      if (fired !== undefined) end = fired + after;
      caught = fired !== undefined && trigger?.single === true && latest >= end;
    }
    if (pausedAt !== undefined || caught) {
      this.frozen ??= new Map([...histories.values()].map((history) => [history, history.copy()]));
    }

    // Columns begin at multiples of their width, so that a running trace does not shimmer.
    const width = Math.ceil(span / columns);
    const first = Math.floor((end - span) / width) * width;
    const count = Math.floor((end - first) / width) + 1;
    const lanes = [...histories].map(([name, live]): Lane => {
      const history = this.frozen?.get(live) ?? live;
      const extremes = Array.from({ length: count }, (_, column) =>
        history.extremes(first + column * width, first + (column + 1) * width),
      );
      return {
        name,
        least: extremes.map(([low]) => low),
        greatest: extremes.map(([, high]) => high),
      };
    });
    const fired = this.armed?.fired;
    return {
      end: end * cycleSeconds,
      firstColumn: first * cycleSeconds,
      columnSeconds: width * cycleSeconds,
      lanes,
      triggeredAt: fired === undefined ? undefined : fired * cycleSeconds,
      caught,
    };
  }

  /** The cycle at which the trigger last fired. It does not fire again within its own sweep. */
  private search(trigger: Trigger | undefined, holdOff: number): number | undefined {
    const history = trigger && this.probes.histories.get(trigger.name);
    if (!history) return (this.armed = undefined);
    const key = JSON.stringify(trigger);
    if (this.armed?.key !== key) this.armed = { key, searched: history.latest };
    const { armed } = this;
    const side = trigger.rising ? 1 : -1;
    for (
      let cycle = Math.max(armed.searched + 1, history.oldest);
      cycle <= history.latest;
      cycle++
    ) {
      if (armed.fired !== undefined && (trigger.single || cycle <= armed.fired + holdOff)) continue;
      const before = side * (history.at(cycle - 1) - trigger.level);
      if (before < 0 && side * (history.at(cycle) - trigger.level) >= 0) armed.fired = cycle;
    }
    armed.searched = history.latest;
    return armed.fired;
  }
}
