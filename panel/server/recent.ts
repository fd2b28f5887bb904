import { type Activity, perActivity } from '../observe/activities.js';
import type { Cycle, Observer } from '../observe/observer.js';

/** In machine time. A cycle holds only a few pulses, so its own figures are mostly noise. */
const MEMORY_SECONDS = 0.1;

/** The gap's readings and the machine's activity, steadied for the eye. */
export class Recent {
  volts = 0;
  readonly shares = [0, 0, 0, 0];
  /** Of the last cycle alone. */
  activity: Activity = 'idle';
  private readonly weights = perActivity();
  private readonly activities = Object.keys(this.weights) as Activity[];
  private readonly gain: number;

  constructor(observer: Observer, cycleSeconds: number) {
    this.gain = 1 - Math.exp(-cycleSeconds / MEMORY_SECONDS);
    observer.listeners.push((cycle) => this.take(cycle));
  }

  get mainActivity(): Activity {
    if (this.activity === 'jump') return 'jump';
    return this.activities.reduce((a, b) => (this.weights[a] > this.weights[b] ? a : b));
  }

  private take({ activity, gap }: Cycle): void {
    const { gain, weights, shares } = this;
    this.activity = activity;
    for (const each of this.activities) {
      weights[each] += gain * (Number(each === activity) - weights[each]);
    }
    if (!gap) return;
    this.volts += gain * (gap.volts - this.volts);
    shares.forEach((share, at) => (shares[at] = share + gain * ((gap.shares[at] ?? 0) - share)));
  }
}
