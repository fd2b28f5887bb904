// The way by which a job's macros have eroded to where the electrode is. Jumps go back along it.
import type { Pose } from '../../dsl/blocks/blocks.js';
import { samePose, ZERO } from '../../dsl/nc/geometry/frames.js';
import { type MoveShape, SAME_PLACE_MM } from './moves.js';

export interface Way {
  from: Pose;
  readonly moves: MoveShape[];
}

/** No jump goes back through more of the earlier macros' moves. */
const MOST_EARLIER_MOVES = 1000;

export class WayIn {
  private way: Way = { from: ZERO, moves: [] };

  /** The way so far, up to where it first passes `position`. The caller adds its own moves. */
  upTo(position: Pose): Way {
    const { from, moves } = this.way;
    const places = [from, ...moves.map(({ to }) => to)];
    const count = places.findIndex((place) => samePose(place, position, SAME_PLACE_MM));
    const first = Math.max(0, count - MOST_EARLIER_MOVES);
    this.way =
      count < 0
        ? { from: position, moves: [] }
        : { from: places[first] ?? from, moves: moves.slice(first, count) };
    return this.way;
  }
}
