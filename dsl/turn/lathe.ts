// The lathe as a job has left it so far. Each move is checked here and becomes a block.
import {
  AXES_OWN_LIMITS,
  type Block,
  type Command,
  type Move,
  type Pose,
} from '../blocks/blocks.js';
import type { Code } from '../source/catalogue/index.js';
import { type Diagnostic, warning } from '../source/diagnostic.js';
import type { Span } from '../source/source-file.js';
import * as checks from './checks.js';
import type { Stepping } from './cycles/rough.js';
import { M } from './functions.js';
import { shareAtLevel } from './geometry/crossings.js';
import {
  extent,
  lengthOf,
  type Piece,
  type Point,
  quadrants,
  RADIAL,
  shifted,
  splitAt,
  TOLERANCE,
} from './geometry/pieces.js';
import type { Outline } from './outline.js';
import { type Setup, type Tool, type Turret, UNKNOWN_TOOL } from './setup.js';
import { metresPerMinute, type Speed } from './speeds.js';
import { refuse } from './values.js';

export interface Machine {
  /** Where the axes are when the job starts. */
  readonly position: Pose;
  /** With none, the core alone guards the axes' limits, as each move comes. */
  readonly slides?: checks.Slides;
}

/** What the operation sheet shows of the lathe. */
export interface Settings {
  readonly turret: number;
  readonly station: number | undefined;
  readonly rpm: number | undefined;
  readonly mmPerRev: number | undefined;
}

export interface Indexed {
  readonly turret: number;
  readonly station: number;
  readonly lengthOffset: number;
}

/** From one OPERATE to the next. */
export interface Operation {
  readonly description: string;
  readonly blocks: Block[];
  /** The tip's moves, in the part's coordinates. */
  readonly passes: (Piece & { readonly rapid: boolean })[];
  /** At its first cut, or at its end if it has none. */
  settings?: Settings;
}

export interface CutOptions {
  /** For a thread or a tap: the speed never changes, and the feed counts along the axis. */
  readonly pitched?: boolean;
  /** Where the edge cuts, for a tool on the axis. */
  readonly radius?: number;
}

const MOST_BLOCKS = 500_000;

export class Lathe {
  readonly operations: Operation[] = [];
  readonly remarks: string[] = [];
  /** Each station that the job has used, by its T word less the offset. */
  readonly indexed = new Map<number, Indexed>();
  /** Each turret's place for changing tools, in the part's coordinates. */
  readonly homes = new Map<Turret, Point>();
  /** The tip, in the part's coordinates. */
  position: Point;
  /** The machine's origin along the part. */
  datum = 0;
  turret: Turret;
  station: number | undefined;
  tool: Tool = UNKNOWN_TOOL;
  speed: Speed | undefined;
  mmPerRev: number | undefined;
  /** The M function that the spindle last got. */
  rotation: number = M.spindleOff;
  /** While a tap is in its hole: the rotation that drove it in. */
  tapped: number | undefined;
  coolant = false;
  stepping: Stepping | undefined;
  lead = false;
  /** The outline that this tool last cut to. Rapids keep out of it. */
  outline: Outline | undefined;
  ended = false;

  private rpm: number | undefined;
  private blockCount = 0;

  /** `span` is the statement that is being carried out. */
  constructor(
    readonly setup: Setup,
    private readonly machine: Machine,
    private readonly diagnostics: Diagnostic[],
    public span: Span,
  ) {
    this.position = [machine.position[2], machine.position[0]];
    this.turret = setup.turrets[0] as Turret;
  }

  warn(code: Code, message: string, hint?: string): void {
    const found = warning(code, this.span, message, hint);
    const last = this.diagnostics.at(-1);
    if (last?.line !== found.line || last.message !== message) this.diagnostics.push(found);
  }

  beginOperation(description: string): Operation {
    this.noteSettings();
    const operation = { description, blocks: [], passes: [] };
    this.operations.push(operation);
    return operation;
  }

  noteSettings(): void {
    const { turret, station, speed, mmPerRev } = this;
    const operation = this.operations.at(-1);
    if (operation)
      operation.settings ??= { turret: turret.number, station, rpm: speed?.rpm, mmPerRev };
  }

  emit(block: Command | Move): void {
    if (++this.blockCount > MOST_BLOCKS) {
      this.ended = true;
      refuse('turn-value', this.span, `A turning job has at most ${MOST_BLOCKS} blocks.`);
    }
    const { source, start } = this.span;
    const origin = { file: source.path, line: source.position(start).line };
    this.operation.blocks.push({ ...block, origin });
  }

  callM(value: number): void {
    if (value === M.forward || value === M.reverse || value === M.spindleOff) this.rotation = value;
    if (value === M.coolantOn || value === M.coolantOff) this.coolant = value === M.coolantOn;
    this.emit({ kind: 'function', letter: 'M', value });
  }

  turnAt(rpm: number): void {
    checks.checkTurretSpeed(rpm, this.turret, this.span);
    if (rpm !== this.rpm) this.emit({ kind: 'function', letter: 'S', value: rpm });
    this.rpm = rpm;
  }

  rapid(to: Point): void {
    this.move({ from: this.position, to }, undefined);
  }

  feed(to: Point, options?: CutOptions): void {
    this.cut({ from: this.position, to }, options);
  }

  /** A move at the feed per revolution. With split moves, the speed changes on the way. */
  cut(piece: Piece, { pitched = this.tapped !== undefined, radius = 0 }: CutOptions = {}): void {
    if (lengthOf(piece) < TOLERANCE) return;
    const { speed, mmPerRev, tool, span } = this;
    if (!speed || mmPerRev === undefined) {
      const hint = 'Put SURF and then FPR before it.';
      return refuse('turn-order', span, 'This cut has no spindle speed or no feed.', hint);
    }
    if (this.rotation === M.spindleOff) {
      refuse('turn-order', span, 'This cut comes while the spindle stands.', 'Start it with SURF.');
    }
    this.noteSettings();
    const most = Math.min(speed.mostMetresPerMinute, tool.mostMetresPerMinute);
    const choices = pitched ? [speed.rpm] : speed.choices;
    const axial = Math.abs(piece.to[0] - piece.from[0]);
    const stretch = pitched && axial > 0 ? lengthOf(piece) / axial : 1;
    for (const part of choices.length > 1 ? splitBySpeed(piece, choices, most) : [piece]) {
      const widest = Math.max(radius, ...extent([part], RADIAL).map(Math.abs));
      const fits = (rpm: number) => metresPerMinute(widest, rpm) <= most + TOLERANCE;
      const rpm = choices.find(fits) ?? Math.min(...choices);
      checks.checkSurfaceSpeed(widest, rpm, most, span);
      checks.checkFeed(mmPerRev, rpm, tool, this.turret, span);
      this.turnAt(rpm);
      this.move(part, (stretch * mmPerRev * rpm) / 60);
    }
  }

  private get operation(): Operation {
    return this.operations.at(-1) ?? this.beginOperation('');
  }

  /** `feed` is in mm/s, and a rapid has none. */
  private move(piece: Piece, feed: number | undefined): void {
    if (lengthOf(piece) < TOLERANCE) return;
    const { slides, position } = this.machine;
    const onMachine = shifted(piece, [-this.datum, 0]);
    checks.checkTravel(onMachine, this.turret, slides, this.span);
    if (slides && feed !== undefined) checks.checkSlideSpeed(piece, feed, slides, this.span);

    const [, y, , a, b, c] = position;
    const to: Pose = [onMachine.to[1], y, onMachine.to[0], a, b, c];
    const common = { to, limits: AXES_OWN_LIMITS, markAhead: false };
    const { arc } = onMachine;
    if (feed === undefined) {
      this.emit({ kind: 'rapid', ...common });
    } else if (arc) {
      // From Z towards X is anticlockwise about Y.
      const normal = [0, Math.sign(arc.sweep), 0] as const;
      const centre = [arc.centre[1], y, arc.centre[0]] as const;
      this.emit({ kind: 'arc', ...common, feed, centre, normal, sweep: Math.abs(arc.sweep) });
    } else {
      this.emit({ kind: 'line', ...common, feed });
    }
    this.operation.passes.push({ ...piece, rapid: feed === undefined });
    this.position = piece.to;
    this.leaveTappedHole(piece, feed === undefined);
  }

  private leaveTappedHole(piece: Piece, rapid: boolean): void {
    if (this.tapped === undefined) return;
    if (rapid || piece.to[1] !== 0 || this.rotation === this.tapped) {
      const hint = 'After TAP, reverse with INSERT/"M04" and feed out with GOZX/z,0,0.';
      this.warn('turn-collision', 'The tap is pulled out without being unscrewed.', hint);
    }
    this.tapped = undefined;
    this.callM(M.overrideOn);
  }
}

/** Cuts a move at each radius where one of the speeds reaches the surface speed. */
function splitBySpeed(piece: Piece, speeds: readonly number[], most: number): Piece[] {
  const radii = speeds.slice(0, -1).map((rpm) => most / metresPerMinute(1, rpm));
  return quadrants(piece, RADIAL).flatMap((part) => {
    if (part.from[1] === part.to[1]) return [part];
    const levels = radii.flatMap((radius) => [radius, -radius]);
    return splitAt(
      part,
      levels.map((level) => shareAtLevel(part, RADIAL, level)),
    );
  });
}
