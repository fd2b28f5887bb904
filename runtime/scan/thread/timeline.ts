import type { Outbox } from './outbox.js';
import { CLOCK_EVENTS, type ClockEvent, Kind } from './protocol.js';

type Name = ClockEvent['event'];

/** What the wall clock decided in a run: told to the recorder, or in a replay looked up. */
export class Timeline {
  /** For each kind of event, the counts at which it is still to come, the next one last. */
  private readonly script = new Map<Name, number[]>(CLOCK_EVENTS.map((name) => [name, []]));
  private readonly count = new Float64Array(1);
  private readonly countWords = new Int32Array(this.count.buffer);

  constructor(private readonly recorder: Outbox | undefined) {}

  follow(events: readonly ClockEvent[]): void {
    for (const [name, counts] of this.script) {
      const added = events.filter(({ event }) => event === name).map(({ at }) => at);
      this.script.set(name, [...added.reverse(), ...counts]);
    }
  }

  /** True once for each time that the script has the event at this count. */
  comes(name: Name, at: number): boolean {
    const counts = this.script.get(name);
    if (!counts?.length || counts.at(-1) !== at) return false;
    counts.pop();
    return true;
  }

  tell(name: Name, at: number): void {
    this.count[0] = at;
    const { countWords } = this;
    this.recorder?.record(Kind.clock, CLOCK_EVENTS.indexOf(name), countWords, countWords.length);
  }
}
