import uPlot from 'uplot';
import type { Lane, Sweep } from '../../protocol.js';
import { make, setText, swatch } from '../dom.js';

const GRID = { stroke: '#1f2934', width: 1 };
const AXIS = {
  stroke: '#8695a5',
  font: '10px ui-monospace, monospace',
  grid: GRID,
  ticks: { show: false },
};
export const TIME_AXIS_PIXELS = 22;

export interface LaneEvents {
  zoomTo(from: number, to: number): void;
  remove(): void;
}

function short(value: number): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(5)));
}

/** A value range with room around it, for a constant too. */
function valueRange(_: uPlot, least: number | null, greatest: number | null): uPlot.Range.MinMax {
  if (least === null || greatest === null) return [0, 1];
  const flat = greatest - least <= Math.abs(greatest) * 1e-9;
  const room = flat ? Math.abs(greatest) / 10 || 1 : (greatest - least) / 8;
  return [least - room, greatest + room];
}

/** One variable's trace. The last lane has the time axis. */
export class LaneView {
  readonly element: HTMLElement;
  readonly plot: uPlot;
  private readonly reading = make('output', { className: 'figure', ariaLive: 'off' });
  private lane: Lane | undefined;
  private window: [number, number] = [0, 1];
  private triggeredAt: number | undefined;

  constructor(
    name: string,
    colour: string,
    readonly isLast: boolean,
    events: LaneEvents,
  ) {
    const remove = make(
      'button',
      { onclick: events.remove, ariaLabel: `Take ${name} off the scope` },
      '×',
    );
    const label = make(
      'div',
      { className: 'lane-name' },
      swatch(colour),
      make('code', { title: name }, name),
      this.reading,
      remove,
    );
    this.element = make('div', { className: 'lane' }, label);
    const options: uPlot.Options = {
      width: 300,
      height: 80,
      padding: [6, 20, isLast ? 0 : 4, 0],
      legend: { show: false },
      cursor: {
        y: false,
        sync: { key: 'scope' },
        points: { show: false },
        drag: { setScale: false },
      },
      scales: { x: { time: false, range: () => this.window }, y: { range: valueRange } },
      axes: [
        {
          ...AXIS,
          size: isLast ? TIME_AXIS_PIXELS : 0,
          gap: 3,
          space: 75,
          values: (_, ticks) => ticks.map((tick) => (isLast ? `${Number(tick.toFixed(6))} s` : '')),
        },
        { ...AXIS, size: 56, space: 18, values: (_, ticks) => ticks.map(short) },
      ],
      series: [{}, { stroke: colour, width: 1.25, points: { show: false } }],
      hooks: {
        setCursor: [() => this.showReading()],
        draw: [() => this.markTrigger()],
        setSelect: [
          (plot) => {
            const { left, width } = plot.select;
            plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
            if (width > 4)
              events.zoomTo(plot.posToVal(left, 'x'), plot.posToVal(left + width, 'x'));
          },
        ],
      },
    };
    this.plot = new uPlot(options, [[], []], this.element);
  }

  /** The trace goes through both extremes of each column, so it misses no cycle. */
  show(lane: Lane, sweep: Sweep, spanSeconds: number): void {
    const { firstColumn, columnSeconds, end, triggeredAt } = sweep;
    const times: number[] = [];
    const values: (number | null)[] = [];
    lane.least.forEach((least, column) => {
      const greatest = lane.greatest[column] ?? null;
      const falling =
        least !== null && greatest !== null && (values.at(-1) ?? least) > (least + greatest) / 2;
      const time = firstColumn + column * columnSeconds;
      times.push(time, time + columnSeconds / 1000);
      values.push(...(falling ? [greatest, least] : [least, greatest]));
    });
    this.lane = lane;
    this.window = [end - spanSeconds, end];
    this.triggeredAt = triggeredAt;
    this.plot.setData([times, values]);
    this.showReading();
  }

  /** The column under the pointer, or else the newest. */
  private showReading(): void {
    const { lane } = this;
    if (!lane) return;
    const pointed = this.plot.cursor.idx;
    const newest = lane.least.findLastIndex((value) => value !== null);
    const column = typeof pointed === 'number' ? Math.floor(pointed / 2) : newest;
    const ends = [lane.least[column], lane.greatest[column]].filter(
      (value) => typeof value === 'number',
    );
    setText(this.reading, [...new Set(ends.map(short))].join(' … '));
  }

  private markTrigger(): void {
    const { triggeredAt, window } = this;
    if (triggeredAt === undefined || triggeredAt < window[0] || triggeredAt > window[1]) return;
    const { ctx, bbox } = this.plot;
    ctx.save();
    ctx.fillStyle = '#f0b93a';
    ctx.fillRect(
      this.plot.valToPos(triggeredAt, 'x', true),
      bbox.top,
      devicePixelRatio,
      bbox.height,
    );
    ctx.restore();
  }
}
