// Follows every cycle of a run, for the panel and for a report.
import type { MachineSettings, Runtime, Snapshot } from '../../runtime/index.js';
import type { Point } from '../protocol.js';
import { type Activity, perActivity } from './activities.js';
import { Footprint } from './footprint.js';
import { Journal } from './journal.js';
import { controlOf, DOWN, ESCAPE, gapIsVisible, ORBIT, stateOf } from './standard.js';
import { Trail } from './trail.js';
import { pressOrLathe, WORK_NAMES, Workshop } from './work/workshop.js';

const MOTION = [
  stateOf(ESCAPE, 'jump_active_r'),
  stateOf(ESCAPE, 'escape_enabled_r'),
  stateOf(ESCAPE, 'dist_prog_start'),
  stateOf(ORBIT, 'orbit_active_r'),
  stateOf(ORBIT, 'orbit_radius_zero_r'),
  stateOf(DOWN, 'program_end_r'),
  stateOf(DOWN, 'program_stop_r'),
  controlOf(DOWN, 'feedhold.state_r'),
  stateOf(DOWN, 'active_feed_r'),
  stateOf(DOWN, 'command_feed_r'),
  stateOf(DOWN, 'dist_prog_start'),
  controlOf(DOWN, 'feedhold.request_r'),
];

const GAP = [
  'generator.enable',
  'gap.volts',
  'gap.openShare',
  'gap.normalShare',
  'gap.arcShare',
  'gap.shortShare',
  'gapModel.gapMm',
];

/** A job with no escape channel jumps back along its own path. No gap servo retreats this fast. */
const PATH_JUMP_UM_PER_S = 10_000;

/** 5 µm in the HLI's unit. A servo that holds its gap trembles by less, and that is no escape. */
const LEAST_ESCAPE = 50;

export interface GapSample {
  readonly volts: number;
  /** Open, normal, arc and short. */
  readonly shares: readonly number[];
  readonly gapMm: number;
}

export interface Cycle {
  readonly snapshot: Snapshot;
  readonly activity: Activity;
  /** Absent while the generator is off. */
  readonly gap: GapSample | undefined;
}

export class Observer {
  readonly trail = new Trail();
  readonly eroded: Footprint;
  readonly journal: Journal;
  /** Absent where the job is known to be a die-sinker's. */
  readonly workshop: Workshop | undefined;
  readonly secondsOf = perActivity();
  readonly listeners: ((cycle: Cycle) => void)[] = [];
  seconds = 0;
  private readonly withGap: boolean;
  private removedMm3 = 0;
  /** The Z that a jump along the path left from, until the electrode is back. */
  private pathJumpFrom: number | undefined;
  private lastZ = 0;
  /** How far the down channel has moved back along its path. */
  private backedOff = 0;
  private lastDistance = 0;

  static async attach(runtime: Runtime, settings: MachineSettings): Promise<Observer> {
    const observer = new Observer(runtime, settings);
    const { withGap, workshop } = observer;
    const names = [...MOTION, ...(withGap ? GAP : []), ...(workshop ? WORK_NAMES : [])];
    await runtime.subscribe(names, (snapshot) => observer.take(snapshot));
    return observer;
  }

  private constructor(
    private readonly runtime: Runtime,
    settings: MachineSettings,
  ) {
    const { job, sources, symbols } = runtime;
    this.eroded = new Footprint(Math.min(...(settings.gap?.electrode.size ?? [1])) / 4);
    this.journal = new Journal(sources);
    this.withGap = gapIsVisible(symbols) && !pressOrLathe(job);
    // A replay has no job until it comes to one.
    if (job === undefined || pressOrLathe(job)) this.workshop = new Workshop(runtime, settings);
  }

  private take(snapshot: Snapshot): void {
    const { axes, values, seconds, removedMm3 } = snapshot;
    const [x = 0, y = 0, z = 0] = axes;
    const point: Point = [x, y, z];
    const elapsed = seconds - this.seconds;
    let activity = this.classify(snapshot, z);
    if (this.workshop) {
      activity = this.workshop.follow(values.slice(-WORK_NAMES.length), axes, activity, elapsed);
    }
    this.journal.compare(this.seconds, this.runtime.sources);
    this.lastZ = z;
    this.secondsOf[activity] += elapsed;
    this.seconds = seconds;
    this.trail.add(point, activity);
    if (removedMm3 > this.removedMm3 && activity !== 'jump') this.eroded.include(point);
    this.removedMm3 = removedMm3;
    const cycle = { snapshot, activity, gap: this.withGap ? gapOf(snapshot) : undefined };
    for (const listener of this.listeners) listener(cycle);
  }

  private classify({ values }: Snapshot, z: number): Activity {
    const [jumping, canEscape, escaped, orbiting, centred, ended, stopped, held] = values;
    const [feed = 0, programmedFeed = 0, distance = 0, heldByOperator] = values
      .slice(8, 12)
      .map(Number);
    // The distance also drops when a program sets it anew, but then the feed is not negative.
    const back = feed < 0 || distance > this.lastDistance ? this.lastDistance - distance : 0;
    this.backedOff = ended ? 0 : Math.max(0, this.backedOff + back);
    this.lastDistance = distance;
    if (feed < -PATH_JUMP_UM_PER_S) this.pathJumpFrom ??= this.lastZ;
    else if (ended || (feed >= 0 && z <= (this.pathJumpFrom ?? 0) + 0.01)) {
      this.pathJumpFrom = undefined;
    }

    if (jumping || this.pathJumpFrom !== undefined) return 'jump';
    const retracted = canEscape ? Number(escaped) : 0;
    if (Math.max(retracted, this.backedOff) > LEAST_ESCAPE) return 'escape';
    if (ended) return 'idle';
    // The PLC holds the down channel for as long as the escape is out.
    if (stopped || heldByOperator || (held && retracted === 0)) return 'wait';
    if (programmedFeed === 0 && feed > 0) return 'rapid';
    if (orbiting && !centred) return 'orbit';
    return programmedFeed > 0 ? 'sink' : 'wait';
  }
}

function gapOf({ values }: Snapshot): GapSample | undefined {
  const at = MOTION.length;
  if (!values[at]) return undefined;
  const shares = values.slice(at + 2, at + 6) as number[];
  return { volts: Number(values[at + 1]), shares, gapMm: Number(values[at + 6]) };
}
