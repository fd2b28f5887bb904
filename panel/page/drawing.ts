// The sheet of a punch press, or the part of a lathe: what is planned, and what has been made.
import { ticksBetween } from '../observe/ticks.js';
import type { Drawing, Mark, Progress, Status } from '../protocol.js';
import { penOf } from './canvas.js';
import { button, byId, make, onKeys, setText, swatch } from './dom.js';
import { ask } from './link.js';

const COLOURS = {
  ground: '#0b0f14',
  metal: '#2b3541',
  edge: '#a9b7c6',
  grid: '#ffffff10',
  scale: '#8695a5',
  clamp: '#8e9cab',
  tool: '#ffffff',
};

/** Room for the scales, in pixels. */
const MARGIN = { left: 44, bottom: 20 };
const ZOOM_STEP = 1.25;
const PAN_PIXELS = 40;

/** The marks of one group and kind. */
interface Layer {
  readonly mark: Mark;
  readonly path: Path2D;
}

function addTo(layers: Map<string, Layer>, marks: readonly Mark[]): Map<string, Layer> {
  for (const mark of marks) {
    const key = `${mark.kind} ${mark.group}`;
    if (!layers.has(key)) layers.set(key, { mark, path: new Path2D() });
    layers.get(key)?.path.addPath(new Path2D(mark.outline));
  }
  return layers;
}

export class DrawingView {
  private readonly holder = byId('drawing');
  private key = '';
  private drawing: Drawing | undefined;
  private progress: Progress | undefined;
  private planned = new Map<string, Layer>();
  private made = new Map<string, Layer>();
  private marksMade = 0;
  private zoom = 1;
  /** From the drawing's middle to the view's, in the drawing's units. */
  private offset: [number, number] = [0, 0];

  constructor() {
    const { holder } = this;
    button('fit').onclick = holder.ondblclick = () => this.fit();
    button('closer').onclick = () => this.move(0, 0, ZOOM_STEP ** 2);
    button('farther').onclick = () => this.move(0, 0, ZOOM_STEP ** -2);
    onKeys(holder, {
      ArrowLeft: () => this.move(-PAN_PIXELS, 0, 1),
      ArrowRight: () => this.move(PAN_PIXELS, 0, 1),
      ArrowUp: () => this.move(0, PAN_PIXELS, 1),
      ArrowDown: () => this.move(0, -PAN_PIXELS, 1),
      '+': () => this.move(0, 0, ZOOM_STEP),
      '-': () => this.move(0, 0, 1 / ZOOM_STEP),
      Home: () => this.fit(),
    });
    holder.onpointerdown = ({ pointerId }) => holder.setPointerCapture(pointerId);
    holder.onpointermove = ({ pointerId, movementX, movementY }) => {
      if (holder.hasPointerCapture(pointerId)) this.move(-movementX, movementY, 1);
    };
    holder.addEventListener('wheel', (event) => this.onWheel(event), { passive: false });
    new ResizeObserver(() => this.paint()).observe(holder);
  }

  follow({ work }: Status): void {
    if (!work) return;
    if (work.key !== this.key) void this.load(work.key);
    if (JSON.stringify(work.progress) === JSON.stringify(this.progress)) return;
    this.progress = work.progress;
    this.paint();
  }

  private async load(key: string): Promise<void> {
    this.key = key;
    const drawing = await ask({ type: 'drawing' }).catch(() => undefined);
    // If the link has broken, the next status asks again.
    if (drawing === undefined) this.key = '';
    if (!drawing) return;
    this.drawing = drawing;
    this.planned = addTo(new Map(), drawing.marks);
    [this.made, this.marksMade] = [new Map(), 0];
    setText(byId('work-title'), drawing.title);
    setText(byId('work-caption'), drawing.caption);
    const used = new Set(drawing.marks.filter(({ kind }) => kind !== 'rapid').map((m) => m.group));
    byId('work-legend').replaceChildren(
      ...drawing.groups
        .filter((_, group) => used.has(group))
        .map(({ colour, label }) => make('li', {}, swatch(colour), label)),
    );
    this.paint();
  }

  private get size(): [number, number] {
    return [this.holder.clientWidth - MARGIN.left, this.holder.clientHeight - MARGIN.bottom];
  }

  /** Pixels for each unit of the drawing. */
  private get scale(): number {
    const { across = [0, 1], up = [0, 1] } = this.drawing ?? {};
    const [width, height] = this.size;
    return this.zoom * Math.min(width / (across[1] - across[0]), height / (up[1] - up[0]));
  }

  private fit(): void {
    [this.zoom, this.offset] = [1, [0, 0]];
    this.paint();
  }

  /** Moves the view by some pixels, and then magnifies it about its middle. */
  private move(right: number, up: number, factor: number): void {
    const { offset, scale } = this;
    this.offset = [offset[0] + right / scale, offset[1] + up / scale];
    this.zoom = Math.min(1000, Math.max(0.25, this.zoom * factor));
    this.paint();
  }

  /** The point under the pointer stays in place. */
  private onWheel(event: WheelEvent): void {
    event.preventDefault();
    const factor = event.deltaY < 0 ? ZOOM_STEP : 1 / ZOOM_STEP;
    const [width, height] = this.size;
    const [right, up] = [event.offsetX - MARGIN.left - width / 2, height / 2 - event.offsetY];
    this.move(right * (1 - 1 / factor), up * (1 - 1 / factor), factor);
  }

  private paint(): void {
    const { drawing, progress, scale, offset } = this;
    const [width, height] = this.size;
    const pen = penOf(byId('drawing-canvas'));
    if (!pen || !drawing || !progress || !(scale > 0)) return;
    const left = (drawing.across[0] + drawing.across[1]) / 2 + offset[0] - width / 2 / scale;
    const top = (drawing.up[0] + drawing.up[1]) / 2 + offset[1] + height / 2 / scale;

    pen.save();
    pen.rect(MARGIN.left, 0, width, height);
    pen.clip();
    pen.transform(scale, 0, 0, -scale, MARGIN.left - left * scale, top * scale);
    pen.lineWidth = 1 / scale;
    this.paintBodies(pen, drawing, left);
    this.paintMarks(pen, drawing, progress);
    this.paintMachine(pen, progress);
    pen.restore();

    pen.textAlign = 'center';
    const line = (text: number, x: number, y: number, ...box: [number, number, number, number]) => {
      pen.fillStyle = COLOURS.grid;
      pen.fillRect(...box);
      pen.fillStyle = COLOURS.scale;
      pen.fillText(String(text), x, y);
    };
    const spacing = 60;
    for (const tick of ticksBetween(left, left + width / scale, spacing / scale)) {
      const x = MARGIN.left + (tick - left) * scale;
      if (x < MARGIN.left + width - spacing / 4) line(tick, x, height + 14, x, 0, 1, height);
    }
    pen.textAlign = 'right';
    for (const tick of ticksBetween(top - height / scale, top, spacing / scale)) {
      const y = (top - tick) * scale;
      line(tick, MARGIN.left - 6, Math.max(y + 4, 10), MARGIN.left, y, width, 1);
    }
  }

  private paintBodies(pen: CanvasRenderingContext2D, drawing: Drawing, left: number): void {
    const { scale } = this;
    pen.strokeStyle = COLOURS.edge;
    for (const { outline, metal } of drawing.bodies) {
      pen.fillStyle = metal ? COLOURS.metal : COLOURS.ground;
      pen.fill(new Path2D(outline));
      pen.stroke(new Path2D(outline));
    }
    if (!drawing.centreLine) return;
    pen.strokeStyle = COLOURS.scale;
    pen.setLineDash([12, 3, 2, 3].map((pixels) => pixels / scale));
    pen.stroke(new Path2D(`M${left} 0h${this.size[0] / scale}`));
  }

  private paintMarks(pen: CanvasRenderingContext2D, drawing: Drawing, { done, begun }: Progress) {
    const { scale } = this;
    const count = Math.ceil(done / drawing.every);
    if (count < this.marksMade) [this.made, this.marksMade] = [new Map(), 0];
    addTo(this.made, drawing.marks.slice(this.marksMade, count));
    this.marksMade = count;

    const paint = ({ mark: { kind, group }, path }: Layer, isMade: boolean) => {
      if (kind === 'rapid' && !isMade) return;
      pen.strokeStyle = pen.fillStyle = drawing.groups[group]?.colour ?? COLOURS.edge;
      pen.setLineDash(kind === 'rapid' ? [4 / scale, 3 / scale] : []);
      pen.lineWidth = (kind === 'cut' && isMade ? 1.75 : 1) / scale;
      pen.globalAlpha = isMade && kind !== 'rapid' ? 1 : 0.35;
      if (kind === 'hole' && isMade) pen.fill(path);
      pen.stroke(path);
    };
    for (const layer of this.planned.values()) paint(layer, false);
    for (const layer of this.made.values()) paint(layer, true);
    if (begun) paint({ mark: begun, path: new Path2D(begun.outline) }, true);
  }

  private paintMachine(pen: CanvasRenderingContext2D, { clamps, tool: [x, y] }: Progress): void {
    const pixel = 1 / this.scale;
    pen.setLineDash([]);
    pen.globalAlpha = 0.8;
    pen.fillStyle = COLOURS.clamp;
    pen.fill(new Path2D(clamps));
    pen.globalAlpha = 1;
    pen.strokeStyle = COLOURS.tool;
    pen.lineWidth = 1.25 * pixel;
    const sight = new Path2D(
      `M${x - 9 * pixel} ${y}h${18 * pixel}M${x} ${y - 9 * pixel}v${18 * pixel}`,
    );
    sight.moveTo(x + 5 * pixel, y);
    sight.arc(x, y, 5 * pixel, 0, 2 * Math.PI);
    pen.stroke(sight);
  }
}
