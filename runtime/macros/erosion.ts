// Couples the escape channel for a macro. The moves that follow are also its way back.
import { type ChannelNumber, ESCAPE, type Pose } from '../../dsl/blocks/blocks.js';
import type { Decoder, Job } from '../../dsl/blocks/decoder.js';
import type { MacroSteps } from '../../dsl/blocks/macros.js';
import { at, poseOf } from '../../dsl/nc/geometry/frames.js';
import { Dynamics } from '../../dsl/nc/modes.js';
import { distance, type MoveShape, reversed, SAME_PLACE_MM } from './moves.js';
import type { MacroQueue } from './queue.js';
import { Refusal } from './refusal.js';
import type { Way } from './way-in.js';

/** As `MacroBackTo` numbers them. */
export const BackTo = { wayIn: 0, start: 1, beyond: 2 } as const;

const LEVEL_DEGREES = 90;
const BEYOND_MM = 100;
/** The core holds 65,536, earlier macros' moves included. */
const MOST_MOVES = 60_000;
/** A stored move is never travelled, so its feed does not matter. */
const STORED_FEED = 1;
/** The gap servo turns round every few cycles. A limit on the jerk would make it lag. */
const ESCAPE_LIMITS = { ...new Dynamics().feedLimits, slope: 'step' } as const;

export function* waitFor(queue: MacroQueue, channel: ChannelNumber, job: Job): MacroSteps {
  while (job.status === 'new' || job.status === 'busy' || job.status === 'active') {
    yield { kind: 'waitJob', channel, origin: queue.origin };
  }
}

export class Erosion {
  private readonly start: Pose;
  /** How many of the way's moves are those of earlier macros. */
  private readonly earlier: number;

  /** `degrees` is the angle from the vertical at which the electrode leaves an orbit. */
  constructor(
    private readonly queue: MacroQueue,
    private readonly way: Way,
    degrees: number,
    private readonly backTo: number,
  ) {
    if (degrees < 0 || degrees > LEVEL_DEGREES) throw new Refusal('Angle must be from 0 to 90.');
    this.start = queue.position;
    this.earlier = way.moves.length;
    const level = degrees === LEVEL_DEGREES;
    queue.add({
      kind: 'offerEscape',
      strategy: level ? { name: 'flat' } : { name: 'alpha', degrees },
    });
    queue.add({ kind: 'trackEscape', wait: false });
    queue.afterSync(() => {
      const job = queue.host.startJob(ESCAPE, () => this.escapeJob());
      return waitFor(queue, ESCAPE, job);
    });
  }

  record(shape: MoveShape): void {
    if (this.way.moves.push(shape) <= MOST_MOVES) return;
    const message = `The path has more than ${MOST_MOVES} moves.`;
    throw new Refusal(message, 'Take a larger step.', 'macro-refused');
  }

  end(): void {
    const { queue } = this;
    queue.add({ kind: 'suspendEscape' });
    queue.add({ kind: 'withdrawEscape' });
    queue.add({ kind: 'untrackEscape' });
    queue.afterSync(() => waitFor(queue, ESCAPE, queue.host.resetChannel(ESCAPE)));
  }

  /** The moves from the end of this erosion's path back to its start. */
  wayOut(): MoveShape[] {
    const own = this.way.moves.slice(this.earlier);
    const back = own.map((shape, index) => reversed(own[index - 1]?.to ?? this.start, shape));
    return [{ kind: 'line', to: own.at(-1)?.to ?? this.start }, ...back.reverse()];
  }

  private wayBack(): Way {
    const { way, start, earlier, backTo } = this;
    if (backTo === BackTo.start) return { from: start, moves: way.moves.slice(earlier) };
    const [first] = way.moves;
    const length = first?.kind === 'line' ? distance(start, first.to) : 0;
    if (backTo === BackTo.wayIn || earlier > 0 || !first || length < SAME_PLACE_MM) return way;
    const scale = BEYOND_MM / length;
    const from = poseOf((axis) => at(start, axis) * (1 + scale) - at(first.to, axis) * scale);
    return { from, moves: [{ kind: 'line', to: start }, ...way.moves] };
  }

  private *escapeJob(): Decoder {
    const { queue } = this;
    const { from, moves } = this.wayBack();
    yield queue.block({ kind: 'setPosition', position: from });
    yield queue.block({ kind: 'pathBegin' });
    yield queue.block({ kind: 'pathBackwardStop' });
    for (const shape of moves) yield queue.block(queue.moveOf(shape, STORED_FEED));
    yield queue.block({ kind: 'pathPostSequence' });
    yield queue.block({ kind: 'pathEnd' });
    yield queue.block({ kind: 'trackDown', withOrbit: false, limits: ESCAPE_LIMITS });
    yield queue.block({ kind: 'offerPosition' });
    yield queue.block({ kind: 'end' });
  }
}
