// Follows a punch job by the functions that it hands to the PLC.
import { requireSource } from '../../../dsl/source/source-file.js';
import { type PunchJob, readPunchJob } from '../../../dsl/punch/job.js';
import { distance, plus, type Point, ZERO } from '../../../dsl/punch/plane.js';
import { M, type PressSettings } from '../../../dsl/punch/press.js';
import { stepsOf } from '../../../dsl/punch/steps.js';
import { MM_PER_UNIT, PLACES } from '../../../dsl/punch/units.js';
import type { Drawing, Fact, Progress } from '../../protocol.js';
import type { Activity } from '../activities.js';
import { clockOf } from '../clock.js';
import { clampsAt, sheetDrawing, toolText } from './sheet-drawing.js';
import type { Call, ChannelSample, Table, Work } from './work.js';

/** The core ends a move on its point. This allows for rounding alone, in mm. */
const SAME_PLACE = 1e-4;

/** A function of the job, and the press as it stands when the function is called. */
interface Stop {
  readonly call?: Call;
  readonly table: Point;
  readonly station?: number;
  readonly hitsBefore: number;
  readonly clampShift: number;
  /** Of the moves that follow it. */
  toSheet?: Point;
}

/** The first is the job's start. */
function stopsOf({ steps }: PunchJob): Stop[] {
  let last: Stop = { table: ZERO, hitsBefore: 0, clampShift: 0 };
  const stops = [last];
  let { table, hitsBefore, clampShift } = last;
  let station: number | undefined;
  let slip = 0;
  for (const step of steps) {
    if (step.kind === 'reposition') slip = step.distance;
    if (step.kind === 'move') {
      table = step.table;
      last.toSheet ??= step.toSheet;
    }
    if (step.kind !== 'hit' && step.kind !== 'function') continue;
    const { letter, value } =
      step.kind === 'hit' ? { letter: 'M' as const, value: M.strike } : step;
    if (letter === 'T') station = value;
    else if (value === M.gripSheet) clampShift += slip;
    last = {
      call: { letter, value, line: step.where.line },
      table,
      station,
      hitsBefore,
      clampShift,
    };
    stops.push(last);
    if (step.kind === 'hit') hitsBefore++;
  }
  for (let at = stops.length - 2; at >= 0; at--) {
    (stops[at] as Stop).toSheet ??= stops[at + 1]?.toSheet;
  }
  return stops;
}

function isM(call: Call | undefined, value: number): boolean {
  return call?.letter === 'M' && call.value === value;
}

export class PressWork implements Work {
  readonly drawing: Drawing;
  private readonly job: PunchJob;
  private readonly stations: number[];
  private readonly stops: Stop[];
  private readonly secondsOf = new Map<number | undefined, number>();
  private reached = 0;
  private call: Call | undefined;
  private answered = false;
  private position = ZERO;

  /** Throws a DiagnosticError if the file cannot be read. */
  constructor(path: string, press: PressSettings | undefined, skipBlocks: boolean) {
    this.job = readPunchJob(requireSource(path), { press, skipBlocks });
    this.stations = [...new Set(stepsOf(this.job.steps, 'hit').map(({ tool }) => tool))];
    this.stops = stopsOf(this.job);
    this.drawing = sheetDrawing(this.job, this.stations);
  }

  follow({ axes: [x = 0, y = 0], activity, call }: ChannelSample, seconds: number): Activity {
    this.position = { x, y };
    if (call && call !== this.call) this.reach(call);
    // Every job ends at home. One that ends elsewhere was broken off, and its last call with it.
    const brokenOff = activity === 'idle' && distance(this.position, ZERO) > SAME_PLACE;
    if (call) this.answered = false;
    else if (this.call && !brokenOff) this.answered = true;
    this.call = call;
    const { station } = this.stop;
    if (activity !== 'idle') {
      this.secondsOf.set(station, (this.secondsOf.get(station) ?? 0) + seconds);
    }
    if (call?.letter === 'T') return 'tool';
    if (isM(call, M.strike)) return 'strike';
    return activity !== 'idle' && (this.sheetIsLoose || isM(call, M.gripSheet))
      ? 'clamps'
      : activity;
  }

  get progress(): Progress {
    const { stop, position, job } = this;
    const unit = MM_PER_UNIT[job.units];
    // While the work holders have the sheet, it stands still and the clamps move along it.
    const table = this.sheetIsLoose ? stop.table : position;
    const [homeX, homeY] = job.press.home;
    const { x, y } = plus(table, stop.toSheet ?? { x: homeX, y: homeY });
    const shift = stop.clampShift + table.x - position.x;
    return {
      done: this.hits,
      tool: [x / unit, y / unit],
      clamps: clampsAt(job.press, shift, unit),
    };
  }

  get readings(): Fact[] {
    const { station } = this.stop;
    const { units } = this.job;
    const [x, y] = this.progress.tool.map((length) => `${length.toFixed(PLACES[units])} ${units}`);
    return [
      ['Hits', `${this.hits} of ${this.plannedHits}`],
      ['Tool', station === undefined ? 'None' : `T${station}, ${toolText(this.job, station)}`],
      ['Sheet X', x ?? ''],
      ['Sheet Y', y ?? ''],
      ['Clamps', this.sheetIsLoose ? 'Open' : 'Closed'],
    ];
  }

  get totals(): Fact[] {
    const seconds = [...this.secondsOf.values()].reduce((sum, each) => sum + each, 0);
    return [
      ['Hits', `${this.hits} of ${this.plannedHits}`],
      ['Hits a minute', (seconds > 0 ? (60 * this.hits) / seconds : 0).toFixed()],
      ['Tools', String(this.stations.length)],
    ];
  }

  get table(): Table {
    const planned = stepsOf(this.job.steps, 'hit');
    const made = planned.slice(0, this.hits);
    const rows = this.stations.map((station) => {
      const count = (hits: typeof planned) => hits.filter(({ tool }) => tool === station).length;
      const time = clockOf(this.secondsOf.get(station) ?? 0);
      return [toolText(this.job, station), `${count(made)} of ${count(planned)}`, time];
    });
    return { title: 'Tools', heading: ['Station', 'Shape', 'Hits', 'Time'], rows };
  }

  private get stop(): Stop {
    return this.stops[this.reached] as Stop;
  }

  private get sheetIsLoose(): boolean {
    return isM(this.stop.call, M.releaseSheet);
  }

  /** A hit counts once the PLC has answered it. */
  private get hits(): number {
    const { hitsBefore, call } = this.stop;
    return hitsBefore + Number(isM(call, M.strike) && this.answered);
  }

  private get plannedHits(): number {
    const { hitsBefore, call } = this.stops.at(-1) as Stop;
    return hitsBefore + Number(isM(call, M.strike));
  }

  /** It is usually the next stop, but real time may have dropped some samples. */
  private reach({ letter, value, line }: Call): void {
    for (let at = this.reached + 1; at < this.stops.length; at++) {
      const { call, table } = this.stops[at] as Stop;
      if (call?.letter !== letter || call.value !== value || call.line !== line) continue;
      // A job may begin with a function, wherever the table is.
      if (table !== ZERO && distance(table, this.position) > SAME_PLACE) continue;
      this.reached = at;
      return;
    }
  }
}
