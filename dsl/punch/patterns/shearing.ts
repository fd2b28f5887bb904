// Slots and openings, cut by overlapping hits of a rectangular tool.
import { polar } from '../plane.js';
import { ROUNDING } from '../units.js';
import type { Words } from '../words.js';
import { type Pattern, toAndFro, upTo } from './pattern.js';

const LEAST_OVERLAP_MM = 0.5;

/** The tool's centres along a cut that starts at 0: the fewest, evenly spaced, that overlap enough. */
function centres(length: number, tool: number, words: Words): number[] {
  const travel = length - tool;
  if (travel < ROUNDING) return [tool / 2];
  const steps = Math.floor(travel / Math.max(tool - LEAST_OVERLAP_MM, tool / 2) + ROUNDING) + 1;
  return upTo(steps + 1, words).map((step) => tool / 2 + (travel * step) / steps);
}

function insistOnRatio(words: Words, letter: string, ratio: number): void {
  const least = ratio * Math.abs(words.length('P')) - ROUNDING;
  const rule = `must be at least ${ratio} times the tool's length P`;
  words.insist(Math.abs(words.length(letter)) >= least, letter, rule, 'Use a smaller tool.');
}

/** G66. The origin is a corner of the cut, which lies to the left for a positive P. */
export function shearProof(words: Words): Pattern {
  const [length, angle, joint] = [words.positive('I'), words.angle('J'), words.length('D', 0)];
  const p = words.length('P');
  const q = words.length('Q', p);
  words.insist(p !== 0, 'P', "must be the tool's length, not 0");
  words.insist(p * q > 0, 'Q', 'must have the same sign as P');
  insistOnRatio(words, 'I', 1.5);
  const [toolLength, toolWidth] = [Math.abs(p), Math.abs(q)];
  words.insist(length + 2 * joint >= toolLength, 'D', 'makes the cut shorter than the tool');
  const k = words.length('K', q);
  const width = Math.abs(k);
  words.insist(k > 0 || p < 0, 'K', 'must be more than 0');
  if (width !== toolWidth) {
    words.insist(p === q, 'K', 'needs a square tool, with Q equal to P');
    insistOnRatio(words, 'K', 1.5);
  }

  const along = centres(length + 2 * joint, toolLength, words);
  const across = centres(width, toolWidth, words);
  const hits = toAndFro(along.length, across.length, words).map(([column, row]) =>
    polar(angle, (along[column] ?? 0) - joint, Math.sign(p) * (across[row] ?? 0)),
  );
  const sideways = toolLength < toolWidth;
  return { hits, end: polar(angle, length), toolSize: [toolLength, toolWidth], sideways };
}

/** G67. It goes round inside the opening from the origin's corner, along X first. */
export function square(words: Words): Pattern {
  const [i, j, p] = [words.length('I'), words.length('J'), words.positive('P')];
  const q = words.positive('Q', p);
  insistOnRatio(words, 'I', 3);
  insistOnRatio(words, 'J', 3);
  words.insist(Math.abs(j) > q + ROUNDING, 'J', "must be more than the tool's width Q");
  const xs = centres(Math.abs(i), p, words).map((x) => Math.sign(i) * x);
  const ys = centres(Math.abs(j), q, words).map((y) => Math.sign(j) * y);
  const side = (values: number[]) => values.slice(0, -1);
  const back = (values: number[]) => values.slice(1).reverse();
  const hits = [
    ...side(xs).map((x) => ({ x, y: ys[0] ?? 0 })),
    ...side(ys).map((y) => ({ x: xs.at(-1) ?? 0, y })),
    ...back(xs).map((x) => ({ x, y: ys.at(-1) ?? 0 })),
    ...back(ys).map((y) => ({ x: xs[0] ?? 0, y })),
  ];
  return { hits, toolSize: [p, q], leavesScrap: true };
}
