// Turns blocks into the flat records of the core's queue. core/block.h reads them.
import type {
  Block,
  EscapeStrategy,
  Frame,
  MoveLimits,
  Origin,
  Pose,
  Vector,
} from '../../dsl/blocks/blocks.js';
import type { RecordKind } from './native.js';
import { cutSpline } from './spline.js';

export interface QueueRecord {
  readonly kind: RecordKind;
  readonly origin: Origin;
  readonly pose?: readonly number[];
  readonly arguments?: readonly number[];
  readonly vectors?: readonly Vector[];
  readonly limits?: MoveLimits;
  readonly name?: string;
}

/** As `fkt_ctrl_r` numbers them. */
const WORD_NUMBERS = { M: 1, S: 3, T: 4 };

/** The strategy as `escape_strategy_r` numbers it, then its parameters. */
function strategyArguments(strategy: EscapeStrategy | undefined): number[] {
  switch (strategy?.name) {
    case undefined:
      return [0];
    case 'flat':
      return [1];
    case 'alpha':
      return [2, strategy.degrees];
    case 'point':
      return [3, strategy.radius, strategy.z];
    case 'bisector':
      return [4, strategy.d1, strategy.d2];
  }
}

function argumentsOf(block: Block): number[] {
  switch (block.kind) {
    case 'offerEscape':
    case 'changeStrategy':
      return strategyArguments(block.strategy);
    case 'trackEscape':
    case 'trackOrbit':
      return [Number(block.wait)];
    case 'trackRadius':
      return [block.maxScale, block.maxEquid];
    case 'dwell':
      return [block.seconds];
    case 'stop':
      return [Number(block.optional)];
    case 'function':
      return [WORD_NUMBERS[block.letter], block.value];
    case 'kinematics':
      return [block.radialOffset];
    case 'modulo':
      return [block.axes];
    case 'feedResolution':
      return [block.mmPerSecond];
    case 'waitForFeed':
    case 'fastForward':
      return [Number(block.on)];
    case 'signal':
      return [block.id, block.to - 1];
    case 'waitSignal':
      return [block.id, (block.from ?? 0) - 1];
    default:
      return [];
  }
}

function frameRecord(kind: RecordKind, origin: Origin, frame: Frame, count: number): QueueRecord {
  return { kind, origin, pose: frame.origin, vectors: frame.axes, arguments: [count] };
}

function splineRecords(block: Extract<Block, { kind: 'spline' }>): QueueRecord[] {
  const { from, origin, limits } = block;
  const rotary = (axis: 3 | 4 | 5, share: number) =>
    from[axis] + share * (block.to[axis] - from[axis]);
  const pieces = cutSpline([from[0], from[1], from[2]], block.spans);
  return Array.from(pieces, ({ to, share, arc }, index) => {
    const pose: Pose = [...to, rotary(3, share), rotary(4, share), rotary(5, share)];
    return {
      kind: arc === undefined ? 'line' : 'arc',
      origin,
      limits,
      pose: share === 1 ? block.to : pose,
      arguments: [block.feed, arc?.sweep ?? 0, Number(block.markAhead), index === 0 ? 1 : 2],
      vectors: arc === undefined ? [] : [arc.centre, arc.normal],
    };
  });
}

export function recordsOf(block: Block): QueueRecord[] {
  const { origin } = block;
  switch (block.kind) {
    case 'rapid':
    case 'line':
    case 'arc': {
      const { kind, to, limits } = block;
      const feed = block.kind === 'rapid' ? 0 : block.feed;
      const sweep = block.kind === 'arc' ? block.sweep : 0;
      const vectors = block.kind === 'arc' ? [block.centre, block.normal] : [];
      const numbers = [feed, sweep, Number(block.markAhead)];
      return [{ kind, origin, pose: to, limits, vectors, arguments: numbers }];
    }
    case 'spline':
      return splineRecords(block);
    case 'frame':
      return [
        frameRecord('frame', origin, block.frame, block.systems.length),
        ...block.systems.map(({ name, frame }, index) => ({
          ...frameRecord('system', origin, frame, index),
          name,
        })),
      ];
    case 'setPosition':
      return [{ kind: block.kind, origin, pose: block.position }];
    case 'trackDown':
      return [
        { kind: block.kind, origin, arguments: [Number(block.withOrbit)], limits: block.limits },
      ];
    default:
      return [{ kind: block.kind, origin, arguments: argumentsOf(block) }];
  }
}
