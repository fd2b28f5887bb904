// The limits that every move is held to, before anything moves.
import type { Span } from '../source/source-file.js';
import { AXIAL, extent, type Piece, RADIAL, TOLERANCE } from './geometry/pieces.js';
import type { Range, Tool, Turret } from './setup.js';
import { metresPerMinute } from './speeds.js';
import { refuse, shown } from './values.js';

/** What the machine's X or Z can do, in mm/s and mm. */
export interface Slide {
  readonly velocity: number;
  readonly limits: Range;
}

export interface Slides {
  readonly axial: Slide;
  readonly radial: Slide;
}

const DIRECTIONS = [
  { key: 'axial', axis: AXIAL, name: 'Z' },
  { key: 'radial', axis: RADIAL, name: 'X' },
] as const;

/** `move` is in machine coordinates. A line may start outside the travel, to come back into it. */
export function checkTravel(move: Piece, turret: Turret, slides: Slides | undefined, span: Span) {
  for (const { key, axis, name } of DIRECTIONS) {
    const reached = extent([move.arc ? move : { from: move.to, to: move.to }], axis);
    const check = (owner: string, [least, most]: Range) => {
      const beyond = reached.find((at) => at < least - TOLERANCE || at > most + TOLERANCE);
      if (beyond === undefined) return;
      const message = `${name} would go to ${shown(beyond)}, and ${owner} travels from ${least} to ${most}.`;
      refuse(
        'turn-travel',
        span,
        message,
        'The travel is in machine coordinates: check DATUM too.',
      );
    };
    check(`turret ${turret.number}`, turret[key]);
    if (slides) check('the axis', slides[key].limits);
  }
}

export function checkTurretSpeed(rpm: number, turret: Turret, span: Span): void {
  if (rpm <= turret.mostRpm) return;
  const message = `Turret ${turret.number} allows ${turret.mostRpm} rev/min, not ${rpm}.`;
  refuse('turn-speed-range', span, message);
}

export function checkFeed(mmPerRev: number, rpm: number, tool: Tool, turret: Turret, span: Span) {
  if (mmPerRev > tool.mostMmPerRev) {
    const message = `Tool ${tool.number} allows ${tool.mostMmPerRev} mm/rev, not ${mmPerRev}.`;
    refuse('turn-feed', span, message, 'Lower the FPR.');
  }
  if (mmPerRev * rpm > turret.mostMmPerMinute + TOLERANCE) {
    const feed = `${mmPerRev} mm/rev at ${rpm} rev/min is ${shown(mmPerRev * rpm)} mm/min`;
    const message = `${feed}, and turret ${turret.number} allows ${turret.mostMmPerMinute}.`;
    refuse('turn-feed', span, message, 'Lower the FPR or the speed.');
  }
}

/** The core would slow such a move down, and a thread would get the wrong pitch. */
export function checkSlideSpeed(move: Piece, mmPerSecond: number, slides: Slides, span: Span) {
  const [axial, radial] = [move.to[0] - move.from[0], move.to[1] - move.from[1]];
  const shares = { axial, radial };
  for (const { key, name } of DIRECTIONS) {
    const share = move.arc ? 1 : Math.abs(shares[key]) / Math.hypot(axial, radial);
    if (mmPerSecond * share <= slides[key].velocity) continue;
    const message = `This feed needs ${shown(mmPerSecond * share)} mm/s of ${name}, which has ${slides[key].velocity}.`;
    refuse('turn-feed', span, message, 'Lower the speed.');
  }
}

export function checkSurfaceSpeed(radius: number, rpm: number, most: number, span: Span): void {
  const speed = metresPerMinute(radius, rpm);
  if (speed <= most + TOLERANCE) return;
  refuse(
    'turn-surface-speed',
    span,
    `At radius ${shown(radius)}, ${rpm} rev/min is ${speed.toFixed(1)} m/min, and SURF and the tool allow ${most}.`,
    `Turn at ${Math.floor((rpm * most) / speed)} rev/min or less.`,
  );
}
