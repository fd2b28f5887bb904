// The report of one run. Its memory and its file have a bound, however long the run is.
import {
  AXIS_NAMES,
  type Build,
  type Diagnostic,
  type RunResult,
  type Runtime,
  type Status,
  typeOfVariable,
  type Value,
} from '../../runtime/index.js';
import { ACTIVITIES, type Activity, drawnAs, PATH_ACTIVITIES } from '../observe/activities.js';
import type { Cycle, Observer } from '../observe/observer.js';
import { sceneOf } from '../observe/scene.js';
import { clockOf } from '../observe/clock.js';
import { gapIsVisible } from '../observe/standard.js';
import { surveySurface } from '../observe/surface.js';
import { shortValue, typeIfThere } from '../observe/variables.js';
import { pathCharts, sectionChart, surfacePicture } from './cavity.js';
import { timeChart } from './chart.js';
import { documentOf, figures, keyed, legend, section, table } from './document.js';
import { journalTable } from './journal.js';
import { type Markup, markup } from './markup.js';
import { problemTable } from './problems.js';
import { Series } from './series.js';
import { settingsTable } from './settings.js';
import { workSections } from './work.js';

const SURFACE_SIDE = 65;

const OUTCOMES: Readonly<Record<Status, string>> = {
  done: 'The job is done.',
  limit: 'The run reached its limit.',
  stopped: 'The run was stopped.',
  fault: 'The run ended in a fault.',
};

export interface Ending {
  readonly title: string;
  readonly result: RunResult;
  readonly diagnostics: readonly Diagnostic[];
  /** How the run was started, for the table of settings. */
  readonly given: readonly (readonly [string, string])[];
}

export class RunReport {
  private readonly axes: readonly Series[];
  private readonly removedMm3: Series;
  private readonly depthMm: Series;
  private readonly gapUm: Series;
  private readonly volts: Series;
  private readonly watched: readonly { name: string; series?: Series; last: Value }[];

  /** Call this before the first scan. */
  static async attach(
    runtime: Runtime,
    build: Build,
    observer: Observer,
    watch: readonly string[],
  ) {
    const report = new RunReport(runtime, build, observer, watch);
    observer.listeners.push((cycle) => report.take(cycle));
    if (watch.length === 0) return report;
    await runtime.subscribe(watch, ({ seconds, values }) => {
      report.watched.forEach((each, at) => {
        each.last = values[at] ?? null;
        each.series?.add(seconds, Number(each.last ?? NaN));
      });
    });
    return report;
  }

  private constructor(
    private readonly runtime: Runtime,
    private readonly build: Build,
    private readonly observer: Observer,
    watch: readonly string[],
  ) {
    const series = () => new Series(build.executable.cycleNs / 1e9);
    this.axes = AXIS_NAMES.map(series);
    [this.depthMm, this.removedMm3] = [series(), series()];
    [this.gapUm, this.volts] = [series(), series()];
    this.watched = watch.map((name) => {
      const { kind } = typeOfVariable(runtime.symbols, name);
      const isNumber = kind === 'elementary' || kind === 'enum';
      return { name, series: isNumber ? series() : undefined, last: null };
    });
  }

  private take({ snapshot: { seconds, axes, depthMm, removedMm3 }, gap }: Cycle): void {
    this.axes.forEach((series, axis) => series.add(seconds, axes[axis] ?? NaN));
    this.removedMm3.add(seconds, removedMm3);
    this.depthMm.add(seconds, depthMm);
    if (!gap) return;
    this.volts.add(seconds, gap.volts);
    const [openShare = 1] = gap.shares;
    if (openShare < 1 && gap.gapMm > 0) this.gapUm.add(seconds, gap.gapMm * 1000);
  }

  /** The whole file. Call this before the runtime is closed. */
  async render({ title, result, diagnostics, given }: Ending): Promise<string> {
    const moved = this.observer.trail.strokes.length > 1;
    const work = this.observer.workshop?.work;
    const problems = section('Faults and warnings', problemTable(diagnostics));
    const sections = [
      section('Result', await this.result(result)),
      result.status === 'fault' && problems,
      this.interventions(result.seconds),
      ...(work ? workSections(work) : [await this.cavity(moved)]),
      this.course(result),
      moved && section('Where the time went', timeBudget(this.observer.secondsOf)),
      this.watched.length > 0 && section('Watched variables', this.variables(result.seconds)),
      result.status !== 'fault' && problems,
      section('Settings', settingsTable(this.build, given)),
    ];
    return documentOf(
      title,
      OUTCOMES[result.status],
      sections.filter((each) => each !== false),
    );
  }

  private async result(result: RunResult): Promise<Markup> {
    const { seconds, scans, depthMm, removedMm3, jumps, shorts, timing, axes } = result;
    const rows: (readonly [string, string | number])[] = [
      ['Machine time', clockOf(seconds)],
      ['Scans', scans.toLocaleString('en')],
      ...(this.observer.workshop?.work?.totals ?? []),
    ];
    const withGap = this.build.executable.settings.gap !== undefined;
    if (removedMm3 > 0 || shorts > 0) {
      const rate = seconds > 0 ? (60 * removedMm3) / seconds : 0;
      rows.push(
        ['Depth', `${depthMm.toFixed(3)} mm`],
        ['Volume removed', `${removedMm3.toFixed(2)} mm³`],
      );
      rows.push(
        ['Removal rate', `${rate.toFixed(1)} mm³/min`],
        ['Jumps', jumps],
        ['Shorts', shorts],
      );
    }
    if (removedMm3 > 0 && gapIsVisible(this.runtime.symbols)) {
      const names = ['meanGapMm', 'wearMm', 'roughnessUm'].map((name) => `gapModel.${name}`);
      const [gapMm = 0, wearMm = 0, ra = 0] = (await this.runtime.snapshot(names)).values.map(
        Number,
      );
      rows.push(
        ['Mean gap', `${(gapMm * 1000).toFixed(1)} µm`],
        ['Wear', `${(wearMm * 1000).toFixed(1)} µm`],
      );
      rows.push(['Roughness Ra', `${ra.toFixed(1)} µm`]);
    }
    if (timing)
      rows.push(['Lateness, p99', `${timing.lateUs.p99} µs`], ['Overruns', timing.overruns]);
    const position = axes
      .map((value, axis) => `${AXIS_NAMES[axis]}${Number(value.toFixed(4))}`)
      .filter((_, axis) => axis < 3 || axes[axis] !== 0);
    const caveat =
      withGap && ' The gap model is not calibrated: it predicts no real time or finish.';
    return markup`${figures(rows)}<p class="note">It ended at ${position.join(' ')}.${caveat}</p>`;
  }

  private async cavity(moved: boolean): Promise<Markup | false> {
    const { runtime, observer } = this;
    const { settings } = this.build.executable;
    const { bounds, path, section: alongX } = await sceneOf(runtime, settings, observer, 0);
    const { section: alongY } = await sceneOf(runtime, settings, observer, 1);
    const paths = moved && pathCharts(path);
    const drawn = PATH_ACTIVITIES.filter((name) => path.some((s) => drawnAs(s.activity) === name));
    const keys = moved && legend(drawn.map((name) => ACTIVITIES[name]));
    if (!settings.gap || !alongX || !alongY) {
      return paths && section('Path', markup`<div class="pair">${paths}</div>${keys}`);
    }
    const { eroded } = observer;
    const surface = await surveySurface(runtime, settings.gap, eroded, bounds, SURFACE_SIDE);
    const cuts = [sectionChart(alongX, bounds), sectionChart(alongY, bounds)];
    return section(
      eroded.last ? 'Cavity' : 'Workpiece',
      markup`${surfacePicture(surface, bounds)}<div class="pair">${cuts}${paths}</div>${keys}`,
    );
  }

  private course({ seconds, removedMm3 }: RunResult): Markup | false {
    const charts = [
      removedMm3 > 0 && timeChart('Depth in mm', this.depthMm, seconds),
      removedMm3 > 0 && timeChart('Volume removed in mm³', this.removedMm3, seconds),
      this.gapUm.bins.length > 0 && timeChart('Gap in µm while sparking', this.gapUm, seconds),
      this.volts.bins.length > 0 && timeChart('Gap voltage in V', this.volts, seconds),
      ...this.axes.map((series, axis) => {
        const title = `${AXIS_NAMES[axis]} in ${axis < 3 ? 'mm' : 'degrees'}`;
        return series.varies && timeChart(title, series, seconds);
      }),
    ];
    const note = markup`<p class="note">The line is the mean. The band holds the value of every cycle.</p>`;
    return charts.some(Boolean) && section('Over time', markup`${charts}${note}`);
  }

  private interventions(seconds: number): Markup | false {
    const { journal } = this.observer;
    journal.compare(seconds, this.runtime.sources);
    const forces = Object.entries(this.runtime.forces).map(
      ([name, value]) => `${name} := ${value}`,
    );
    const any = journal.entries.length + forces.length > 0;
    return any && section('Commands, forces and changes', journalTable(journal, forces));
  }

  private variables(seconds: number): Markup {
    const { symbols } = this.runtime;
    const rows = this.watched.map(({ name, last }) => {
      const text = typeIfThere(symbols, name) ? shortValue(symbols, name, last) : '(gone)';
      return [markup`<code>${name}</code>`, markup`<code>${text}</code>`];
    });
    const charts = this.watched.map(
      ({ name, series }) => series && timeChart(name, series, seconds),
    );
    return markup`${charts}${table(['Variable', 'Last value'], rows)}`;
  }
}

function timeBudget(secondsOf: Readonly<Record<Activity, number>>): Markup {
  const total = Object.values(secondsOf).reduce((sum, seconds) => sum + seconds);
  const parts = Object.entries(secondsOf)
    .filter(([, seconds]) => seconds > 0)
    .map(([name, seconds]) => ({
      ...ACTIVITIES[name as Activity],
      seconds,
      percent: (100 * seconds) / total,
    }));
  const bar = parts.map(
    ({ colour, percent }) =>
      markup`<div style="width: ${percent.toFixed(2)}%; background: ${colour}"></div>`,
  );
  const rows = parts.map(({ colour, label, seconds, percent }) => [
    keyed(colour, label),
    clockOf(seconds),
    `${percent.toFixed(1)}%`,
  ]);
  return markup`<div class="share">${bar}</div>${table([], rows)}`;
}
