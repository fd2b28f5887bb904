// The cavity in section, true to scale: as a whole, and magnified where the gap can be seen.
import { ACTIVITIES, drawnAs, PATH_ACTIVITIES, PATH_WIDTHS } from '../../observe/activities.js';
import { halfWidth, outlineOf } from '../../observe/shapes.js';
import { roundStep } from '../../observe/ticks.js';
import type { Bounds, Profile, Scene, Status } from '../../protocol.js';
import { penOf } from '../canvas.js';

const COLOURS = {
  steel: '#3b4654',
  edge: '#a9b7c6',
  copper: '#54331d',
  rim: '#e0925a',
  text: '#d7dfe8',
  plate: '#0b0f1480',
};

/** A part of the canvas, and the point of the section that lies in its middle. */
interface Window {
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly middle: readonly [number, number];
  readonly pixelsPerMm: number;
}

class Painter {
  constructor(
    private readonly pen: CanvasRenderingContext2D,
    private readonly window: Window,
  ) {}

  place(along: number, z: number): [number, number] {
    const { top, width, height, middle, pixelsPerMm } = this.window;
    return [
      width / 2 + (along - middle[0]) * pixelsPerMm,
      top + height / 2 - (z - middle[1]) * pixelsPerMm,
    ];
  }

  clipped(paint: () => void): void {
    const { pen, window } = this;
    pen.save();
    pen.beginPath();
    pen.rect(0, window.top, window.width, window.height);
    pen.clip();
    paint();
    pen.restore();
  }

  workpiece(profile: Profile): void {
    const { pen, window } = this;
    const base = window.middle[1] - window.height / window.pixelsPerMm;
    pen.beginPath();
    for (const corner of outlineOf(profile, base)) pen.lineTo(...this.place(...corner));
    pen.fillStyle = COLOURS.steel;
    pen.fill();
    pen.strokeStyle = COLOURS.edge;
    pen.stroke();
  }

  electrode(centre: number, half: number, bottom: number, sparking: boolean): void {
    const { pen, window } = this;
    const [left, low] = this.place(centre - half, bottom);
    const [right] = this.place(centre + half, bottom);
    const [from, to] = [Math.max(left, -50), Math.min(right, window.width + 50)];
    if (from >= to || low < window.top) return;
    pen.save();
    pen.shadowColor = '#7cc8ff';
    pen.shadowBlur = sparking ? 10 : 0;
    pen.fillStyle = COLOURS.copper;
    pen.beginPath();
    pen.rect(from, window.top - 50, to - from, Math.min(low - window.top, window.height) + 50);
    pen.fill();
    pen.restore();
    pen.strokeStyle = COLOURS.rim;
    pen.stroke();
  }

  path(strokes: Scene['path'], axis: 0 | 1): void {
    const { pen } = this;
    for (const name of PATH_ACTIVITIES.toReversed()) {
      pen.beginPath();
      for (const { from, to } of strokes.filter(({ activity }) => drawnAs(activity) === name)) {
        pen.moveTo(...this.place(from[axis], from[2]));
        pen.lineTo(...this.place(to[axis], to[2]));
      }
      pen.strokeStyle = ACTIVITIES[name].colour;
      pen.lineWidth = PATH_WIDTHS[name];
      pen.stroke();
    }
  }

  dot(along: number, z: number, colour: string): void {
    const { pen } = this;
    pen.beginPath();
    pen.arc(...this.place(along, z), 3.5, 0, 2 * Math.PI);
    pen.fillStyle = colour;
    pen.fill();
  }

  /** A title, and a bar that gives the scale. */
  caption(title: string): void {
    const { pen } = this;
    const { top, width, height, pixelsPerMm } = this.window;
    const mm = roundStep(width / pixelsPerMm / 9);
    const length = mm < 1 ? `${Number((mm * 1000).toPrecision(3))} µm` : `${mm} mm`;
    const line = top + height - 9;
    pen.fillStyle = COLOURS.plate;
    pen.fillRect(0, line - 12, width, 21);
    pen.fillStyle = COLOURS.text;
    pen.textAlign = 'left';
    pen.fillText(title, 8, line + 1);
    pen.textAlign = 'right';
    pen.fillText(length, width - 14 - mm * pixelsPerMm, line + 1);
    pen.fillRect(width - 8 - mm * pixelsPerMm, line - 4, mm * pixelsPerMm, 2);
  }
}

export function drawSection(
  canvas: HTMLCanvasElement,
  scene: Scene,
  status: Status,
  axis: 0 | 1,
  focus: Bounds | undefined,
) {
  const pen = penOf(canvas);
  const { clientWidth: width, clientHeight } = canvas;
  if (!pen || width === 0 || clientHeight === 0) return;
  const { section, electrode, path } = scene;
  const bounds = focus ?? scene.bounds;
  const [along = 0, z = 0, turn = 0] = [status.axes[axis], status.axes[2], status.axes[5]];
  const sparking = status.gap?.enabled === true && (status.gap.shares[0] ?? 1) < 0.9;
  const drawElectrode = (painter: Painter) => {
    if (!electrode) return;
    painter.electrode(along, halfWidth(electrode, turn, axis), z + electrode.wearMm, sparking);
  };

  const corner = section?.corner;
  const height = corner ? Math.round(clientHeight / 2) : clientHeight;
  const [wideMm, deepMm] = [bounds.high[axis] - bounds.low[axis], bounds.high[2] - bounds.low[2]];
  const pixelsPerMm = Math.min(width / wideMm, (0.75 * height) / deepMm);
  const middleZ =
    section && !focus ? bounds.low[2] + (0.4 * height) / pixelsPerMm : bounds.low[2] + deepMm / 2;
  const middle = [bounds.low[axis] + wideMm / 2, middleZ] as const;
  const whole = new Painter(pen, { top: 0, width, height, middle, pixelsPerMm });
  whole.clipped(() => {
    if (section) whole.workpiece(section.whole);
    drawElectrode(whole);
    whole.path(path, axis);
    whole.dot(along, z, ACTIVITIES[status.activity].colour);
    const plane = section && `${'YX'[axis]}${Number(section.at.toFixed(3))}`;
    whole.caption(plane ? `Section at ${plane}` : `The path in ${'XY'[axis]} and Z`);
  });
  if (!corner) return;

  const magnified = new Painter(pen, {
    top: height + 2,
    width,
    height: clientHeight - height - 2,
    middle: [(corner.from + corner.to) / 2, corner.middleZ],
    pixelsPerMm: width / (corner.to - corner.from),
  });
  magnified.clipped(() => {
    magnified.workpiece(corner);
    drawElectrode(magnified);
    magnified.caption('The gap at the edge');
  });
}
