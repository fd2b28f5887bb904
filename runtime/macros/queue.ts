// What one call of a macro has queued, and where that leaves the channel.
import {
  AXIS_NAMES,
  type Block,
  type Command,
  type Coupling,
  type Frame,
  type Move,
  type Origin,
  type Pose,
} from '../../dsl/blocks/blocks.js';
import type { ChannelHost } from '../../dsl/blocks/decoder.js';
import type { MacroCall, MacroSteps } from '../../dsl/blocks/macros.js';
import { at, fromMachine, MACHINE, poseOf, toMachine } from '../../dsl/nc/geometry/frames.js';
import { Dynamics } from '../../dsl/nc/modes.js';
import type { AxisLimits } from '../motion/axes.js';
import { type MoveShape, turnsOnly } from './moves.js';
import { Refusal } from './refusal.js';

const NO_LIMITS = new Dynamics().feedLimits;
const LIMIT_ROUNDING_MM = 1e-9;
/** Where only C moves, a feed of 1 mm/s is that of a point 1 mm from its axis. */
const DEGREES_PER_RADIAN = 180 / Math.PI;

export class MacroQueue {
  readonly origin: Origin;
  readonly jobFrame: Frame;
  /** The macro's coordinates. */
  frame: Frame;
  private readonly steps: (Block | (() => MacroSteps))[] = [];

  constructor(
    readonly call: MacroCall,
    readonly host: ChannelHost,
    /** In machine coordinates, once all that is queued has run. */
    public position: Pose,
    private readonly axes: readonly AxisLimits[],
    readonly rehearsal: boolean,
  ) {
    this.origin = { file: call.location.file, line: call.location.line };
    this.frame = this.jobFrame = call.frame ?? MACHINE;
  }

  get local(): Pose {
    return fromMachine(this.frame, this.position);
  }

  /** A point of the macro's coordinates, with C turned on by some degrees. */
  poseAt(x: number, y: number, z: number, turn = 0): Pose {
    const [, , , a, b, c] = this.local;
    return toMachine(this.frame, [x, y, z, a, b, c + turn]);
  }

  add(block: Command | Coupling): void {
    this.steps.push(this.block(block));
  }

  block(block: Command | Coupling | Move): Block {
    return { ...block, origin: this.origin };
  }

  /** Has something done once the channel has run all that comes before. */
  afterSync(action: () => MacroSteps | undefined): void {
    const { origin } = this;
    this.steps.push(function* () {
      yield { kind: 'sync', origin };
      yield* action() ?? [];
    });
  }

  /** A feed of 0 makes a straight move a rapid. */
  moveOf(shape: MoveShape, feed: number): Move {
    const { feedLimits = NO_LIMITS, rapidLimits = NO_LIMITS } = this.call;
    if (feed === 0 && shape.kind === 'line') {
      return { kind: 'rapid', to: shape.to, limits: rapidLimits, markAhead: false };
    }
    return { ...shape, feed, limits: feedLimits, markAhead: false };
  }

  move(shape: MoveShape, feed: number): void {
    this.checkLimits(shape.to);
    const scale = turnsOnly(this.position, shape) ? DEGREES_PER_RADIAN : 1;
    this.addMove(shape, feed * scale);
    this.position = shape.to;
  }

  addMove(shape: MoveShape, feed: number): void {
    this.steps.push(this.block(this.moveOf(shape, feed)));
  }

  /** The point nearest to `to`, on the way there, that the axes can reach. */
  withinLimits(to: Pose): Pose {
    const way = (axis: number) => at(to, axis) - at(this.position, axis);
    const shares = this.axes.map(({ limits: [least, most] }, axis) => {
      const room = (way(axis) > 0 ? most : least) - at(this.position, axis);
      return way(axis) === 0 ? 1 : Math.max(0, room / way(axis));
    });
    const share = Math.min(...shares);
    return share >= 1 ? to : poseOf((axis) => at(this.position, axis) + share * way(axis));
  }

  /** The core would stop there too, but only when the job has come so far. */
  checkLimits(pose: Pose): void {
    pose.forEach((value, axis) => {
      const [least, most] = this.axes[axis]?.limits ?? [-Infinity, Infinity];
      const moves = Math.abs(value - (this.position[axis] ?? 0)) > LIMIT_ROUNDING_MM;
      const beyond = value < least - LIMIT_ROUNDING_MM || value > most + LIMIT_ROUNDING_MM;
      if (!moves || !beyond) return;
      const goal = `${AXIS_NAMES[axis]} would go to ${Number(value.toFixed(4))}`;
      const message = `${goal}, beyond its limits of ${least} to ${most}.`;
      throw new Refusal(message, undefined, 'macro-refused');
    });
  }

  *drain(): MacroSteps {
    const steps = this.steps.splice(0);
    for (const step of this.rehearsal ? [] : steps) {
      if (typeof step === 'function') yield* step();
      else yield step;
    }
  }
}
