// Couples the orbit channel for a macro, and has it take turns with the down channel.
import { type Block, DOWN, type Frame, ORBIT, type Pose } from '../../dsl/blocks/blocks.js';
import type { ChannelHost, Decoder } from '../../dsl/blocks/decoder.js';
import {
  at,
  fromMachine,
  poseOf,
  samePose,
  toMachine,
  ZERO,
} from '../../dsl/nc/geometry/frames.js';
import { waitFor } from './erosion.js';
import { arcFrom, type MoveShape, SAME_PLACE_MM } from './moves.js';
import type { MacroQueue } from './queue.js';
import { Refusal } from './refusal.js';

/** The orbit channel sends it when it has done what it was given. */
const DONE_SIGNAL = 61_010;
/** In mm/s. A rapid would ignore the PLC, which has to stop the orbit for a jump. */
const APPROACH_FEED = 200;
/** A running orbit's contour has to fit into the core's queue. */
const MOST_CONTOUR_MOVES = 500;

export class Orbit {
  /** The down channel's radius. */
  radius = 0;
  running = false;
  /** The down channel's coordinates: the macro's directions, from where the orbit began. */
  private readonly frame: Frame;
  /** The orbit channel's: the same directions, from 0. */
  private readonly plane: Frame;
  private start: Pose = ZERO;
  private contour: MoveShape[] = [];
  private position: Pose = ZERO;
  private host: ChannelHost | undefined;
  private readonly pending: Block[] = [];

  constructor(
    private readonly queue: MacroQueue,
    private readonly greatest: number,
  ) {
    if (!(greatest > 0)) throw new Refusal('An orbit needs a Radius of more than 0.');
    this.frame = { axes: queue.frame.axes, origin: queue.position };
    this.plane = { axes: queue.frame.axes, origin: ZERO };
    // No escape may be under way while the channels couple.
    queue.add({ kind: 'suspendEscape' });
    queue.add({ kind: 'frame', frame: this.frame, systems: [] });
    queue.add({ kind: 'offerRadius' });
    queue.afterSync(() => void queue.host.startJob(ORBIT, (host) => this.orbitJob(host)));
    queue.add({ kind: 'trackOrbit', wait: true });
    this.beginContour(greatest, 0);
    queue.add({ kind: 'offerEscape' });
  }

  /** At radius 0 the way to the contour's start moves no axis. */
  beginContour(x: number, y: number): void {
    if (this.radius !== 0) throw new Refusal('A contour can begin only at radius 0.');
    this.position = this.start = toMachine(this.plane, [x, y, 0, 0, 0, 0]);
    this.contour = [];
    this.send([
      this.queue.block(this.queue.moveOf({ kind: 'line', to: this.start }, APPROACH_FEED)),
    ]);
    this.awaitOrbit();
  }

  addLine(x: number, y: number): void {
    this.extend({ kind: 'line', to: toMachine(this.plane, [x, y, 0, 0, 0, 0]) });
  }

  addArc(centreX: number, centreY: number, degrees: number): void {
    const request = { centreX, centreY, degrees, rise: 0, turn: 0 };
    this.extend(arcFrom(this.contourEnd, this.plane, request));
  }

  /** `z` counts in the macro's coordinates. */
  expand(radius: number, z: number, feed: number): void {
    const { queue, greatest } = this;
    if (radius < 0 || radius > greatest + SAME_PLACE_MM) {
      throw new Refusal(`The radius ${radius} is outside the orbit's 0 to ${greatest}.`);
    }
    const height = this.heightOf(z);
    const centre = toMachine(this.frame, [0, 0, height, 0, 0, 0]);
    for (const point of [this.start, ...this.contour.map(({ to }) => to)]) {
      queue.checkLimits(poseOf((axis) => at(centre, axis) + (at(point, axis) * radius) / greatest));
    }
    this.radius = Math.min(radius, greatest);
    queue.addMove(
      { kind: 'line', to: toMachine(this.frame, [0, this.radius, height, 0, 0, 0]) },
      feed,
    );
    queue.position = centre;
  }

  /** From below `z`, the way back leads straight to this point, and only then level. */
  escapeVia(radius: number, z: number): void {
    const strategy = { name: 'point', radius, z: this.heightOf(z) } as const;
    this.queue.add({ kind: 'changeStrategy', strategy });
  }

  lap(feed: number): void {
    this.send(this.lapBlocks(feed));
    this.position = this.contourEnd;
    this.awaitOrbit();
  }

  /** The orbit turns on its own until `stop`. */
  run(feed: number): void {
    const { queue } = this;
    if (!samePose(this.start, this.contourEnd, SAME_PLACE_MM)) {
      throw new Refusal('An orbit can run only on a contour that ends where it starts.');
    }
    const lap = this.lapBlocks(feed);
    queue.afterSync(() => void this.host?.setLoopEnabled(true));
    this.send([queue.block({ kind: 'loopBegin' }), ...lap, queue.block({ kind: 'loopEnd' })]);
    this.running = true;
  }

  /** The orbit ends the lap that it is on. */
  stop(): void {
    if (!this.running) throw new Refusal('The orbit is not running.');
    this.queue.afterSync(() => void this.host?.setLoopEnabled(false));
    this.awaitOrbit();
    this.running = false;
  }

  /** Goes back to the centre first. */
  end(): void {
    const { queue } = this;
    if (this.running) this.stop();
    if (this.radius > 0) this.expand(0, queue.local[2], 0);
    queue.add({ kind: 'suspendEscape' });
    queue.add({ kind: 'withdrawRadius' });
    queue.add({ kind: 'untrackOrbit' });
    queue.afterSync(() => waitFor(queue, ORBIT, queue.host.resetChannel(ORBIT)));
    queue.add({ kind: 'frame', frame: queue.jobFrame, systems: [] });
  }

  private heightOf(z: number): number {
    return z - fromMachine(this.queue.frame, this.frame.origin)[2];
  }

  private get contourEnd(): Pose {
    return this.contour.at(-1)?.to ?? this.start;
  }

  private extend(shape: MoveShape): void {
    if (this.contour.push(shape) <= MOST_CONTOUR_MOVES) return;
    throw new Refusal(`A contour can have ${MOST_CONTOUR_MOVES} moves at most.`);
  }

  private lapBlocks(feed: number): Block[] {
    if (this.contour.length === 0) {
      const hint = 'Give it one with MacroContourLine or MacroContourArc.';
      throw new Refusal('The orbit has no contour.', hint);
    }
    if (!samePose(this.position, this.start, SAME_PLACE_MM)) {
      throw new Refusal('A contour that does not end where it starts can be run only once.');
    }
    return this.contour.map((shape) => this.queue.block(this.queue.moveOf(shape, feed)));
  }

  private send(blocks: readonly Block[]): void {
    if (this.running) throw new Refusal('The orbit is running.', 'Call MacroStopOrbit first.');
    const done = this.queue.block({ kind: 'signal', id: DONE_SIGNAL, to: DOWN });
    this.queue.afterSync(() => void this.pending.push(...blocks, done));
  }

  private awaitOrbit(): void {
    this.queue.add({ kind: 'waitSignal', id: DONE_SIGNAL, from: ORBIT });
  }

  /** It runs until the down channel resets it. */
  private *orbitJob(host: ChannelHost): Decoder {
    const { queue, greatest } = this;
    this.host = host;
    yield queue.block({ kind: 'trackRadius', maxScale: greatest, maxEquid: greatest });
    yield queue.block({ kind: 'offerPosition' });
    yield queue.block({ kind: 'frame', frame: this.plane, systems: [] });
    for (;;) yield this.pending.shift() ?? { kind: 'waitJob', channel: DOWN, origin: queue.origin };
  }
}
