// Multiple parts: the grid of G98, and the order in which G75 and G76 visit it.
import { toAndFro } from './patterns/pattern.js';
import { plus, type Point } from './plane.js';
import type { PartChoice } from './press.js';
import type { Words } from './words.js';

export interface Layout {
  /** The lower left corner of the lower left part. */
  readonly origin: Point;
  readonly pitch: Point;
  readonly columns: number;
  readonly rows: number;
}

/** G98 */
export function layoutOf(words: Words): Layout {
  words.allow('GXYIJPKD');
  const along = (pitchLetter: string, countLetter: string) => {
    const pitch = words.length(pitchLetter, 0);
    const more = words.has(countLetter) ? words.count(countLetter, 0) : 0;
    words.insist(pitch >= 0, pitchLetter, 'must not be negative');
    words.insist(pitch > 0 || more === 0, countLetter, `needs a pitch ${pitchLetter} above 0`);
    return [pitch, more + 1] as const;
  };
  const [[x, columns], [y, rows]] = [along('I', 'P'), along('J', 'K')];
  const origin = { x: words.length('X', 0), y: words.length('Y', 0) };
  return { origin, pitch: { x, y }, columns, rows };
}

/** The origin of each part, in the order of a G75 or G76 block. */
export function partOrigins(layout: Layout, words: Words, choice: PartChoice): Point[] {
  const { origin, pitch, columns, rows } = layout;
  const corner = words.count('Q', 1, 4);
  const [fromRight, fromTop] = [corner % 2 === 0, corner > 2];
  const byRows = words.code === 75;
  if (rows === 1 && columns > 1) {
    words.insist(byRows, 'G', 'cannot punch a single row', 'Use G75.');
    words.insist(!fromTop, 'Q', 'must be Q1 or Q2 for a single row');
  } else if (columns === 1 && rows > 1) {
    words.insist(!byRows, 'G', 'cannot punch a single column', 'Use G76.');
    words.insist(!fromRight, 'Q', 'must be Q1 or Q3 for a single column');
  }
  const places = byRows
    ? toAndFro(columns, rows, words)
    : toAndFro(rows, columns, words).map(([row, column]) => [column, row] as const);
  return places.flatMap(([across, up]) => {
    const column = fromRight ? columns - 1 - across : across;
    const row = fromTop ? rows - 1 - up : up;
    const isTrial = column === 0 && row === 0;
    if (choice === (isTrial ? 'remaining' : 'trial')) return [];
    return [plus(origin, { x: column * pitch.x, y: row * pitch.y })];
  });
}
