// The sheet of a punch job, in its own coordinates.
import type { PunchJob } from '../../../dsl/punch/job.js';
import { cornerRadius } from '../../../dsl/punch/outline.js';
import { plus, type Point, polar } from '../../../dsl/punch/plane.js';
import type { PressSettings, Tool } from '../../../dsl/punch/press.js';
import { stepsOf } from '../../../dsl/punch/steps.js';
import { lengthText, MM_PER_UNIT } from '../../../dsl/punch/units.js';
import type { Drawing } from '../../protocol.js';
import { Box } from '../box.js';
import { colourOfGroup, pair, thinned } from './work.js';

/** How much of a clamp is drawn off the sheet, in mm. */
export const CLAMP_BODY = 20;
/** A tool that the job does not describe is drawn as a small diamond. */
const UNKNOWN_TOOL: Tool = { shape: 'special', size: [4, 4], angle: 45 };

/** The hole that a tool makes at a point, with the auto-index at `index` degrees. */
function hole({ size, angle, shape }: Tool, at: Point, index: number, unit: number): string {
  const radius = cornerRadius({ size, angle, shape });
  const [a, b] = [size[0] / 2 - radius, size[1] / 2 - radius];
  const place = (along: number, left: number) => {
    const { x, y } = plus(at, polar(angle + index, along, left));
    return pair(x / unit, y / unit);
  };
  const arc = `A${pair(radius / unit, radius / unit)} 0 0 1 `;
  if (shape === 'round') {
    return `M${place(radius, 0)}${arc}${place(-radius, 0)}${arc}${place(radius, 0)}Z`;
  }
  const corners = [
    [place(a + radius, b), place(a, b + radius)],
    [place(-a, b + radius), place(-a - radius, b)],
    [place(-a - radius, -b), place(-a, -b - radius)],
    [place(a, -b - radius), place(a + radius, -b)],
  ];
  return `M${corners.map(([from, to]) => (radius > 0 ? `${from}${arc}${to}` : from)).join('L')}Z`;
}

function rectangle(left: number, bottom: number, right: number, top: number, unit: number): string {
  const corner = (x: number, y: number) => pair(x / unit, y / unit);
  return `M${corner(left, bottom)}L${corner(right, bottom)}L${corner(right, top)}L${corner(left, top)}Z`;
}

/** The clamps, once repositioning has moved them by `shift` along the sheet. */
export function clampsAt({ clamps = [], clampSize }: PressSettings, shift: number, unit: number) {
  const [half, depth] = [clampSize[0] / 2, clampSize[1]];
  return clamps
    .map((x) => rectangle(x + shift - half, -CLAMP_BODY, x + shift + half, depth, unit))
    .join('');
}

/** How far along the sheet the clamps stand from their start, at first and after each repositioning. */
export function clampShifts(steps: PunchJob['steps']): number[] {
  const shifts = stepsOf(steps, 'reposition').map((step) => step.clampShift + step.distance);
  return [...new Set([0, ...shifts])];
}

/** The shape and the size of a station's tool. */
export function toolText({ press, units }: PunchJob, station: number): string {
  const tool = press.tools[station];
  if (!tool) return 'size unknown';
  const sides = tool.shape === 'round' ? [tool.size[0]] : tool.size;
  return `${tool.shape} ${sides.map((side) => lengthText(side, units)).join(' × ')}`;
}

/** Its groups are the `stations`, in their order. */
export function sheetDrawing({ steps, press, units }: PunchJob, stations: number[]): Drawing {
  const unit = MM_PER_UNIT[units];
  const hits = stepsOf(steps, 'hit');
  const toolAt = (station: number) => press.tools[station] ?? UNKNOWN_TOOL;
  const box = new Box();
  const include = (x: number, y: number, room: number) => {
    for (const side of [-room, room]) box.include([(x + side) / unit, (y + side) / unit, 0]);
  };
  include(0, 0, CLAMP_BODY);
  if (press.sheet) include(...press.sheet, CLAMP_BODY);
  for (const { at, tool } of hits) include(at.x, at.y, Math.hypot(...toolAt(tool).size) / 2);
  for (const shift of clampShifts(steps)) {
    for (const x of press.clamps ?? []) {
      for (const side of [-0.5, 0.5]) include(x + shift + side * press.clampSize[0], 0, 0);
    }
  }

  const { every, kept } = thinned(hits);
  const note = every > 1 ? ` One hit in ${every} is drawn.` : '';
  return {
    title: 'Sheet',
    caption: `X and Y on the sheet, in ${units === 'mm' ? 'mm' : 'inches'}.${note}`,
    across: [box.low[0], box.high[0]],
    up: [box.low[1], box.high[1]],
    bodies: press.sheet ? [{ outline: rectangle(0, 0, ...press.sheet, unit), metal: true }] : [],
    groups: stations.map((station, at) => ({ label: `T${station}`, colour: colourOfGroup(at) })),
    marks: kept.map(({ at, tool, index }) => ({
      kind: 'hole',
      group: stations.indexOf(tool),
      outline: hole(toolAt(tool), at, index, unit),
    })),
    every,
  };
}
