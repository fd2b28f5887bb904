// The state of one job in one channel, and what every command needs: to emit, to wait and to warn.
import type { Block, Command, Coupling, Origin, Pose } from '../blocks/blocks.js';
import type { ChannelHost, Pause } from '../blocks/decoder.js';
import type { MacroRunner } from '../blocks/macros.js';
import { warning, type Location } from '../source/diagnostic.js';
import { Calls } from './calls.js';
import { StartedJobs } from './commands/started-jobs.js';
import { Coordinates } from './geometry/coordinates.js';
import { Dynamics, Modes } from './modes.js';
import { Problem, type Range } from './problem.js';
import { Progress } from './progress.js';
import { parseBlock } from './syntax/parse.js';
import type { Expression, ParsedBlock } from './syntax/tree.js';
import { locateInBlock, type BlockText } from './text/block-reader.js';
import { Files } from './text/files.js';
import { Macros, type Expansion } from './text/macros.js';
import { isHeader } from './text/outline.js';
import { evaluateNumber, type Value } from './values/evaluate.js';
import { Variables } from './values/variables.js';

/** The work of a command that may have to wait. */
export type Steps = Generator<Pause, void, void>;

/** What a job gets from whoever starts it. */
export interface Start {
  /** Where the first job of all lies. */
  readonly folder: string;
  readonly parameters?: ReadonlyMap<string, Value>;
  readonly macros?: Macros;
}

/** A stretch of blocks that one command opens and another closes. */
export interface Section {
  readonly location: Location;
  /** Where the channel is when it opens. */
  readonly from: Pose;
}

export interface Sections {
  /** `entry` is the loop's first move: where it leads, and which axes it takes there from anywhere. */
  loop?: Section & { entry?: { readonly to: Pose; readonly axes: readonly boolean[] } };
  optional?: Section;
  declarations?: Section;
  path?: Section & { closed?: boolean };
  spline?: Section & { readonly points: Pose[]; feed: number };
}

const MOST_WARNINGS = 100;

export class Job {
  readonly files: Files;
  readonly macros: Macros;
  readonly calls: Calls;
  readonly variables: Variables;
  readonly coordinates: Coordinates;
  readonly progress: Progress;
  readonly modes = new Modes();
  readonly dynamics = new Dynamics();
  readonly started = new StartedJobs();
  readonly sections: Sections = {};
  readonly kinematics = { selected: false, on: false, radialOffset: 0 };
  readonly tracking = { escape: false, orbit: false, down: false };
  readonly cyclicTasks = new Set<number>();
  splineTypeChosen = false;
  /** Runs the process macros, once the job has called one. */
  macroRunner: MacroRunner | undefined;

  /** Emitted and not yet handed to the channel. */
  readonly emitted: Block[] = [];
  /** Nothing has been emitted since the channel was last known to be at rest. */
  atRest = true;
  /** A real-time loop has been emitted since then. */
  loopPending = false;
  /** One of the real-time cycles so far goes by the PLC or by the loop flag. */
  cyclesCanChange = false;
  ended = false;

  /** The block that is being decoded. */
  block: BlockText;
  private expansion: Expansion | undefined;
  private readonly warned = new Set<string>();

  constructor(
    readonly host: ChannelHost,
    readonly start: Start,
    path: string,
  ) {
    this.files = new Files(start.folder, host.libraryFolders);
    this.macros = new Macros(start.macros);
    this.calls = new Calls(this.files, this.macros);
    this.variables = new Variables(this, start.parameters ?? new Map());
    this.coordinates = new Coordinates([...host.position()]);
    this.progress = new Progress(host, (problem) => this.warn(problem));
    this.block = { file: path, offset: 0, line: 1, written: '', code: '' };
  }

  /** Moves on to the next block of the running program. False at the end of its file. */
  advance(): boolean {
    const block = this.calls.top.reader.next();
    if (!block) return false;
    this.block = block;
    this.expansion = undefined;
    this.progress.idleBlocks++;
    return true;
  }

  /** Undefined for a `%` header, where the running program's text ends. */
  parse(): ParsedBlock | undefined {
    const { code, written } = this.block;
    if (isHeader(code)) return undefined;
    this.expansion = this.macros.expand(code);
    return parseBlock(this.code, written);
  }

  /** Of the current block, with its macros expanded. */
  get code(): string {
    return this.expansion?.code ?? this.block.code;
  }

  number(expression: Expression): number {
    return evaluateNumber(expression, this.variables);
  }

  origin(): Origin {
    return { file: this.block.file, line: this.block.line };
  }

  /** Gives places in the current block, even after the job has moved on. */
  locator(): (range?: Range) => Location {
    const { block, expansion } = this;
    return (range) => locateInBlock(block, range && (expansion?.toWritten(range) ?? range));
  }

  section(): Section {
    return { location: this.locator()(), from: this.coordinates.machine };
  }

  emit(block: Command | Coupling): void {
    this.push({ ...block, origin: this.origin() });
  }

  push(block: Block): void {
    this.refuseInSpline();
    this.emitted.push(block);
    this.atRest = false;
  }

  updateFrame(): void {
    const block = this.coordinates.update();
    if (block) this.emit(block);
  }

  /** Waits until the channel has run every block so far, and goes on from where it really is. */
  *sync(): Steps {
    yield* this.pause({ kind: 'sync', origin: this.origin() });
    this.atRest = true;
    this.loopPending = false;
    // The moves of an escape path are stored, so the channel is not where they end.
    if (!this.sections.path) this.coordinates.placeAt([...this.host.position()]);
  }

  *syncIfBusy(): Steps {
    if (!this.atRest) yield* this.sync();
  }

  *pause(pause: Pause): Steps {
    this.refuseInSpline();
    if (this.sections.loop) {
      const message = 'This block waits for the channel, which cannot be done inside #RT WHILE.';
      const hint = 'Move it out of the loop, or read the PLC in an #RT CYCLE.';
      throw new Problem('nc-sequence', message, undefined, hint);
    }
    yield pause;
  }

  /** Once for each place, however often a loop comes by. */
  warn({ code, range, message, hint }: Problem): void {
    const place = `${this.block.file}:${this.block.line}:${code}`;
    if (this.warned.has(place) || this.warned.size === MOST_WARNINGS) return;
    this.warned.add(place);
    this.host.warn(warning(code, this.locator()(range), message, hint));
  }

  private refuseInSpline(): void {
    if (!this.sections.spline) return;
    const message = 'Only the points of the spline can stand between #SPLINE ON and #SPLINE OFF.';
    throw new Problem('nc-sequence', message);
  }
}
