// The blocks that run a macro: W alone, G73, G77, G75 and G76.
import type { Coordinates } from './coordinates.js';
import { type Layout, partOrigins } from './layout.js';
import type { Macros } from './macros.js';
import { Frame, ZERO } from './plane.js';
import type { PartChoice } from './press.js';
import { refuse } from './report.js';
import type { Words } from './words.js';

const MOST_LEVELS = 3;

/** The G codes that the macro of each of these codes must not hold. */
const FORBIDDEN: ReadonlyMap<number | undefined, readonly number[]> = new Map([
  [73, [73, 75, 76, 77, 92, 98]],
  [75, [75, 76, 92, 98]],
  [76, [75, 76, 92, 98]],
  [77, [25, 27, 73, 75, 76, 77, 92, 98]],
]);

export class Recalls {
  /** The X and Y of the last G77, in the local system. */
  centre = ZERO;
  /** The X and Y of the last G73. */
  private readonly spans: { X?: number; Y?: number } = {};
  /** The blocks whose macros are running, outermost first. */
  private readonly callers: Words[] = [];

  constructor(
    private readonly macros: Macros,
    private readonly coordinates: Coordinates,
    private readonly execute: (words: Words) => void,
  ) {}

  plain(words: Words): void {
    words.allow('W', 'W');
    this.runAll(words);
  }

  /** G73 */
  mirror(words: Words): void {
    words.allow('GXYQW');
    const quadrant = words.count('Q', 1, 4);
    const [inX, inY] = [quadrant % 2 === 0, quadrant > 2];
    const span = (letter: 'X' | 'Y', used: boolean) => {
      if (used || words.has(letter)) this.spans[letter] = words.length(letter, this.spans[letter]);
      return used ? (this.spans[letter] ?? 0) : 0;
    };
    const moved = this.coordinates.frame.moved({ x: span('X', inX), y: span('Y', inY) });
    this.coordinates.within(moved.mirrored(inX, inY), ZERO, () => this.runAll(words));
  }

  /** G77 */
  rotate(words: Words): void {
    words.allow('GXYWJ');
    const { coordinates } = this;
    const centre = coordinates.follow(words, this.centre);
    const frame = coordinates.frame.moved(centre).turned(words.angle('J', 0));
    coordinates.needsAbsolute = true;
    coordinates.within(frame, ZERO, () => this.runAll(words));
    coordinates.needsAbsolute = false;
    this.centre = centre;
  }

  /** G75 and G76. Each macro of a group is punched on every part before the next begins. */
  eachPart(words: Words, layout: Layout | undefined, choice: PartChoice): void {
    words.allow('GWQ');
    if (!layout) refuse('punch-order', words.where, `G${words.code} needs a G98 before it.`);
    const { coordinates, centre } = this;
    const origins = partOrigins(layout, words, choice);
    for (const body of this.macros.recall(words)) {
      // Every part starts in the same modes, so that they all come out alike.
      const { incremental, offset } = coordinates;
      for (const origin of origins) {
        [coordinates.incremental, this.centre] = [incremental, centre];
        coordinates.within(new Frame(origin), offset, () => this.run(body, words));
      }
    }
  }

  private runAll(caller: Words): void {
    for (const body of this.macros.recall(caller)) this.run(body, caller);
  }

  private run(body: readonly Words[], caller: Words): void {
    if (this.callers.push(caller) > MOST_LEVELS) {
      refuse('punch-macro', caller.where, `Macros nest at most ${MOST_LEVELS} deep.`);
    }
    for (const words of body) {
      for (const outer of this.callers) this.insistOnAllowed(words, outer);
      this.execute(words);
    }
    this.callers.pop();
  }

  private insistOnAllowed(words: Words, { code, where }: Words): void {
    const isForbidden = words.code !== undefined && FORBIDDEN.get(code)?.includes(words.code);
    const nests = (code === 73 || code === 77) && words.has('W');
    if (!isForbidden && !nests) return;
    const what = isForbidden ? `G${words.code}` : 'W';
    const message = `${what} cannot be in the macro that G${code} runs on line ${where.line}.`;
    refuse('punch-macro', words.where, message);
  }
}
