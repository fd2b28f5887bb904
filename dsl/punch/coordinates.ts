// Where a block's X and Y lie on the sheet.
import { Frame, type Point, ZERO } from './plane.js';
import { refuse } from './report.js';
import type { Words } from './words.js';

export class Coordinates {
  /** G91 */
  incremental = false;
  /** The part's system (G98), or the one that G73 or G77 gives its macro. */
  base = new Frame();
  /** G93, within `base`. */
  offset = ZERO;
  /** The macro of a G77 has not yet given a position. */
  needsAbsolute = false;

  /** `point` is the last one programmed, on the sheet. After G72 or a pattern, the table is elsewhere. */
  constructor(public point: Point) {}

  get frame(): Frame {
    return this.base.moved(this.offset);
  }

  /** A block's X and Y, by G90 or G91. One that is left out stays as it is in `last`. */
  follow(words: Words, last: Point): Point {
    const axis = (letter: string, before: number) =>
      this.incremental ? before + words.length(letter, 0) : words.length(letter, before);
    return { x: axis('X', last.x), y: axis('Y', last.y) };
  }

  /** The point of the sheet that a block names. */
  target(words: Words): Point {
    if (this.needsAbsolute && this.incremental) {
      const message = 'A macro that G77 turns must start at an absolute position.';
      refuse('punch-macro', words.where, message, 'Begin this block with G90.');
    }
    this.needsAbsolute = false;
    const { frame } = this;
    return frame.toSheet(this.follow(words, frame.fromSheet(this.point)));
  }

  /** Runs `work` in another system, and comes back to this one. */
  within(base: Frame, offset: Point, work: () => void): void {
    const before = [this.base, this.offset] as const;
    [this.base, this.offset] = [base, offset];
    work();
    [this.base, this.offset] = before;
  }
}
