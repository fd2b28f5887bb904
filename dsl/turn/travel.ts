// Rapids that keep out of the outline that the tool is cutting to.
import { extent, plus, type Point, RADIAL } from './geometry/pieces.js';
import type { Lathe } from './lathe.js';
import type { Outline } from './outline.js';
import { refuse } from './values.js';

/** How far a rapid stays above the outline when it has to go round, in mm. */
const HEADROOM = 2;

/** Makes a curve the one that the tool cuts to. */
export function selectOutline(lathe: Lathe, number: number): Outline {
  lathe.outline = lathe.setup.outline(number, lathe.span);
  if (!lathe.tool.known) {
    const message = "No TOOL describes this station's tool, so it counts as a sharp point.";
    lathe.warn('turn-unknown-tool', message, 'Give its nose radius with TOOL and STATION.');
  }
  return lathe.outline;
}

/** Whether a straight move from outside the outline would take the nose into it. */
export function collides({ outline, tool }: Lathe, from: Point, to: Point): boolean {
  if (!outline) return false;
  const [start, end] = [plus(from, tool.noseCentre), plus(to, tool.noseCentre)];
  return !outline.covers(start, tool.noseRadius) && !outline.lets(start, end, tool.noseRadius);
}

/** Straight if that is clear, or else out, along and in again. */
export function travel(lathe: Lathe, to: Point): void {
  const { position: from, outline, tool } = lathe;
  if (!outline || !collides(lathe, from, to)) return lathe.rapid(to);
  const [least, most] = extent(outline.pieces, RADIAL);
  const margin = tool.noseRadius + HEADROOM;
  const clear = (outline.bore ? least - margin : most + margin) - tool.noseCentre[1];
  const further = outline.bore ? Math.min : Math.max;
  const near = further(from[1], to[1]);
  for (const radius of [near, further(near, clear)]) {
    const corners: Point[] = [[from[0], radius], [to[0], radius], to];
    if (corners.some((corner, index) => collides(lathe, corners[index - 1] ?? from, corner)))
      continue;
    for (const corner of corners) lathe.rapid(corner);
    return;
  }
  const message = `There is no clear way round curve ${outline.number} for this rapid.`;
  refuse('turn-collision', lathe.span, message, 'Move the tool clear with GOZX first.');
}
