import type { Point, Stroke } from '../protocol.js';
import type { Activity } from './activities.js';
import { Box } from './box.js';

const FIRST_GRAIN_MM = 0.002;
const MOST_STROKES = 4000;

function distance(a: Point, b: Point): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

/**
 * The electrode's whole path, in a bounded number of straight strokes. A stroke that repeats an
 * earlier one to within the grain is dropped, and the grain doubles when there are too many.
 */
export class Trail {
  readonly box = new Box();
  private kept = new Map<string, Stroke>();
  private grainMm = FIRST_GRAIN_MM;
  private open: Stroke | undefined;
  /** The length of the path that the open stroke stands for. */
  private travelledMm = 0;

  get strokes(): Stroke[] {
    return [...this.kept.values(), ...(this.open ? [this.open] : [])];
  }

  add(point: Point, activity: Activity): void {
    const { open, grainMm } = this;
    const last = open?.to ?? point;
    const step = distance(last, point);
    if (open && step < grainMm) return;
    this.box.include(point);

    // A path of length L with the chord c strays at most sqrt(L² − c²) / 2 from that chord.
    const length = this.travelledMm + step;
    if (
      open?.activity === activity &&
      length ** 2 - distance(open.from, point) ** 2 < grainMm ** 2 * 4
    ) {
      this.open = { activity, from: open.from, to: point };
      this.travelledMm = length;
      return;
    }
    if (open) this.keep(open);
    this.open = { activity, from: last, to: point };
    this.travelledMm = step;
    while (this.kept.size > MOST_STROKES) this.coarsen();
  }

  private keep(stroke: Stroke): void {
    const cell = (point: Point) => point.map((mm) => Math.round(mm / this.grainMm)).join();
    const ends = [cell(stroke.from), cell(stroke.to)].sort();
    if (ends[0] !== ends[1]) this.kept.set(`${stroke.activity} ${ends.join(' ')}`, stroke);
  }

  private coarsen(): void {
    const strokes = this.kept.values();
    this.kept = new Map();
    this.grainMm *= 2;
    const snap = (point: Point): Point => {
      const near = (mm: number) => Math.round(mm / this.grainMm) * this.grainMm;
      return [near(point[0]), near(point[1]), near(point[2])];
    };
    // Snapped ends stay joined when the short strokes between them are dropped.
    for (const { activity, from, to } of strokes) {
      this.keep({ activity, from: snap(from), to: snap(to) });
    }
  }
}
