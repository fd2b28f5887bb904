// Patterns of single holes. None punches its own origin.
import { polar, ZERO } from '../plane.js';
import type { Words } from '../words.js';
import { type Pattern, toAndFro, upTo } from './pattern.js';

/** G26 */
export function boltCircle(words: Words): Pattern {
  const [radius, start, count] = [words.positive('I'), words.angle('J'), words.count('K', -9999)];
  words.insist(count !== 0, 'K', 'must count at least one hole');
  const holes = upTo(Math.abs(count), words);
  return { hits: holes.map((hole) => polar(start + (360 * hole) / count, radius)), end: ZERO };
}

/** G28 */
export function lineAtAngle(words: Words): Pattern {
  const [pitch, angle] = [words.length('I'), words.angle('J')];
  return { hits: upTo(words.count('K', 1), words).map((hole) => polar(angle, (hole + 1) * pitch)) };
}

/** G29 */
export function arc(words: Words): Pattern {
  const [radius, start, step] = [words.positive('I'), words.angle('J'), words.angle('P')];
  const holes = upTo(words.count('K', 1), words);
  return { hits: holes.map((hole) => polar(start + hole * step, radius)) };
}

/** G36 goes along X first, and G37 along Y. */
export function grid(words: Words): Pattern {
  const [pitchX, pitchY] = [words.length('I'), words.length('J')];
  const [columns, rows] = [words.count('P', 0) + 1, words.count('K', 0) + 1];
  words.insist(columns * rows > 1, 'K', 'and P0 leave the grid with no holes');
  const places =
    words.code === 36
      ? toAndFro(columns, rows, words)
      : toAndFro(rows, columns, words).map(([row, column]) => [column, row] as const);
  return {
    hits: places.slice(1).map(([column, row]) => ({ x: column * pitchX, y: row * pitchY })),
  };
}
