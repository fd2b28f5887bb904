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
import { ACTIVITIES, type Activity } from '../observe/activities.js';
import type { Cycle, Observer } from '../observe/observer.js';
import { sceneOf } from '../observe/scene.js';
import { clockOf } from '../observe/clock.js';
import { gapIsVisible } from '../observe/standard.js';
import { surveySurface } from '../observe/survey.js';
import { shortValue, typeIfThere } from '../observe/variables.js';
import { pathChart, sectionChart, surfacePicture } from './cavity.js';
import { timeChart } from './chart.js';
import { documentOf, figures, section, table } from './document.js';
import { type Markup, markup } from './markup.js';
import { problemTable } from './problems.js';
import { Series } from './series.js';
import { settingsTable } from './settings.js';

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
  private readonly z: Series;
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
    [this.z, this.depthMm, this.gapUm, this.volts] = [series(), series(), series(), series()];
    this.watched = watch.map((name) => {
      const { kind } = typeOfVariable(runtime.symbols, name);
      const isNumber = kind === 'elementary' || kind === 'enum';
      return { name, series: isNumber ? series() : undefined, last: null };
    });
  }

  private take({ snapshot: { seconds, axes, depthMm }, gap }: Cycle): void {
    this.z.add(seconds, axes[2] ?? NaN);
    this.depthMm.add(seconds, depthMm);
    if (!gap) return;
    this.volts.add(seconds, gap.volts);
    const [openShare = 1] = gap.shares;
    if (openShare < 1 && gap.gapMm > 0) this.gapUm.add(seconds, gap.gapMm * 1000);
  }

  /** The whole file. Call this before the runtime is closed. */
  async render({ title, result, diagnostics, given }: Ending): Promise<string> {
    const moved = this.observer.trail.strokes.length > 1;
    const problems = section('Faults and warnings', problemTable(diagnostics));
    const sections = [
      section('Result', await this.result(result)),
      result.status === 'fault' && problems,
      await this.cavity(moved),
      this.course(result.seconds, moved),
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
    const rows: [string, string | number][] = [
      ['Machine time', clockOf(seconds)],
      ['Scans', scans],
    ];
    const withGap = this.build.executable.settings.gap !== undefined;
    if (withGap) {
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
    if (withGap && gapIsVisible(this.runtime.symbols)) {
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
    const position = axes.map((value, axis) => `${AXIS_NAMES[axis]}${Number(value.toFixed(4))}`);
    const caveat =
      withGap && ' The gap model is not calibrated: it predicts no real time or finish.';
    return markup`${figures(rows)}<p class="note">It ended at ${position.join(' ')}.${caveat}</p>`;
  }

  private async cavity(moved: boolean): Promise<Markup | false> {
    const { runtime, observer } = this;
    const { settings } = this.build.executable;
    const { bounds, path, section: alongX } = await sceneOf(runtime, settings, observer, 0);
    const { section: alongY } = await sceneOf(runtime, settings, observer, 1);
    const paths = moved && [pathChart(path, 0, 2), pathChart(path, 0, 1)];
    if (!alongX || !alongY)
      return paths && section('Path', markup`<div class="pair">${paths}</div>`);
    const picture = surfacePicture(await surveySurface(runtime, bounds, SURFACE_SIDE), bounds);
    const cuts = [sectionChart(alongX, bounds), sectionChart(alongY, bounds)];
    return section('Cavity', markup`${picture}<div class="pair">${cuts}${paths}</div>`);
  }

  private course(seconds: number, moved: boolean): Markup | false {
    const charts = [
      this.build.executable.settings.gap && timeChart('Depth in mm', this.depthMm, seconds),
      this.gapUm.bins.length > 0 && timeChart('Gap in µm while sparking', this.gapUm, seconds),
      this.volts.bins.length > 0 && timeChart('Gap voltage in V', this.volts, seconds),
      moved && timeChart('Z in mm', this.z, seconds),
    ];
    const note = markup`<p class="note">The line is the mean. The band holds the value of every cycle.</p>`;
    return charts.some(Boolean) && section('Over time', markup`${charts}${note}`);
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
    markup`<span class="key" style="background: ${colour}"></span>${label}`,
    clockOf(seconds),
    `${percent.toFixed(1)}%`,
  ]);
  return markup`<div class="share">${bar}</div>${table([], rows)}`;
}
