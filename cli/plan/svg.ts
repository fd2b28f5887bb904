// Draws a job from above, from the front, from the side and at a slant, each view to its own scale.
import simplify from 'simplify-js';
import type { Vector } from '../../dsl/blocks/blocks.js';
import { ticksBetween } from '../../panel/observe/ticks.js';
import type { Drawing } from './drawing.js';
import { svgPage } from './picture.js';
import type { TrailPoint } from './trail.js';

type Flat = readonly [number, number];

interface View {
  readonly title: string;
  /** To the right and upwards. */
  readonly project: (point: Vector) => Flat;
  /** Whether its directions are axes of the machine, and so get a grid. */
  readonly ruled: boolean;
}

const VIEWS: readonly View[] = [
  { title: 'From above: X to the right, Y up', project: ([x, y]) => [x, y], ruled: true },
  {
    title: 'Isometric',
    project: ([x, y, z]) => [(x + y) / Math.sqrt(2), (y - x + 2 * z) / Math.sqrt(6)],
    ruled: false,
  },
  { title: 'From the front: X to the right, Z up', project: ([x, , z]) => [x, z], ruled: true },
  { title: 'From the side: Y to the right, Z up', project: ([, y, z]) => [y, z], ruled: true },
];

// In pixels.
const PLOT = { width: 420, height: 340 };
const MARGIN = { left: 56, top: 28, right: 16, bottom: 28 };
const CELL = {
  width: MARGIN.left + PLOT.width + MARGIN.right,
  height: MARGIN.top + PLOT.height + MARGIN.bottom,
};
const HEAD = 60;
const GRID_SPACING = 55;
const TOLERANCE = 0.14;

const STYLE = `text { font: 12px sans-serif; fill: #444 }
path { fill: none; stroke-linejoin: round; stroke-linecap: round }
.title { font-size: 15px; font-weight: bold; fill: #111 }
.frame { fill: none; stroke: #bbb }
.grid { stroke: #ececec }
.electrode { stroke: #2a9d6f; stroke-width: 0.7 }
.rapid { stroke: #d9730d; stroke-width: 1.2; stroke-dasharray: 5 4 }
.feed { stroke: #1f5fbf; stroke-width: 1.4 }`;

/** Maps one view's millimetres to the pixels of its plot, so that all the points fit. */
class Scale {
  readonly pixelsPerMm: number;
  readonly middle: Flat;

  constructor(points: readonly Flat[]) {
    const [across, up] = ([0, 1] as const).map((axis) => {
      const low = points.reduce((least, point) => Math.min(least, point[axis]), Infinity);
      const high = points.reduce((most, point) => Math.max(most, point[axis]), -Infinity);
      return [(low + high) / 2, high - low];
    }) as [[number, number], [number, number]];
    const fit = Math.min(PLOT.width / across[1], PLOT.height / up[1]);
    // A view in which nothing moves by a micrometre shows a millimetre.
    this.pixelsPerMm = 0.9 * (fit > PLOT.height * 1000 ? PLOT.height : fit);
    this.middle = [across[0], up[0]];
  }

  pixel([x, y]: Flat): Flat {
    return [
      PLOT.width / 2 + (x - this.middle[0]) * this.pixelsPerMm,
      PLOT.height / 2 - (y - this.middle[1]) * this.pixelsPerMm,
    ];
  }

  /** The round values that lie within `pixels` about the middle. */
  ticks(axis: 0 | 1, pixels: number): number[] {
    const [middle, reach] = [this.middle[axis], pixels / 2 / this.pixelsPerMm];
    return ticksBetween(middle - reach, middle + reach, GRID_SPACING / this.pixelsPerMm);
  }
}

function grid(scale: Scale): string[] {
  const upright = scale.ticks(0, PLOT.width).map((mm) => {
    const x = scale.pixel([mm, 0])[0].toFixed(1);
    const label = `<text x="${x}" y="${PLOT.height + 16}" text-anchor="middle">${mm}</text>`;
    return `<path class="grid" d="M${x} 0V${PLOT.height}"/>${label}`;
  });
  const level = scale.ticks(1, PLOT.height).map((mm) => {
    const y = scale.pixel([0, mm])[1].toFixed(1);
    const label = `<text x="-6" y="${y}" dy="4" text-anchor="end">${mm}</text>`;
    return `<path class="grid" d="M0 ${y}H${PLOT.width}"/>${label}`;
  });
  return [...upright, ...level];
}

/** The stretches of a trail that are rapids, or those that are not. */
function pathData(
  points: readonly TrailPoint[],
  rapid: boolean,
  place: (at: Vector) => Flat,
): string {
  const pixelOf = ({ at }: TrailPoint) => {
    const [x, y] = place(at);
    return { x, y };
  };
  const stretches: { x: number; y: number }[][] = [];
  points.forEach((point, index) => {
    const previous = points[index - 1];
    if (!previous || point.rapid !== rapid) return;
    if (index === 1 || previous.rapid !== rapid) stretches.push([pixelOf(previous)]);
    stretches.at(-1)?.push(pixelOf(point));
  });
  const textOf = ({ x, y }: { x: number; y: number }) => `${x.toFixed(1)} ${y.toFixed(1)}`;
  return stretches
    .map((stretch) => `M${simplify(stretch, TOLERANCE, true).map(textOf).join('L')}`)
    .join('');
}

function viewOf({ moves, electrode }: Drawing, view: View, index: number): string {
  const orbit = electrode?.points ?? [];
  const scale = new Scale([...moves, ...orbit].map(({ at }) => view.project(at)));
  const place = (at: Vector) => scale.pixel(view.project(at));
  const paths = Object.entries({
    electrode: pathData(orbit, false, place),
    rapid: pathData(moves, true, place),
    feed: pathData(moves, false, place),
  });
  const left = (index % 2) * CELL.width + MARGIN.left;
  const top = HEAD + Math.floor(index / 2) * CELL.height + MARGIN.top;
  return [
    `<g transform="translate(${left} ${top})">`,
    `<text y="-8">${view.title}</text>`,
    ...(view.ruled ? grid(scale) : []),
    `<rect class="frame" width="${PLOT.width}" height="${PLOT.height}"/>`,
    ...paths.flatMap(([name, data]) => (data ? [`<path class="${name}" d="${data}"/>`] : [])),
    '</g>',
  ].join('\n');
}

function legend({ programmed, moves, electrode }: Drawing): string[] {
  const keys = [
    ...(moves.length > 0 ? ['feed', 'rapid'].map((name) => [name, name]) : []),
    ...(electrode ? [['electrode', 'electrode']] : []),
  ];
  const spacing = Math.max(programmed.spacing, electrode?.spacing ?? 0);
  const thinned =
    spacing > 0.001 ? `, with no detail below ${Number(spacing.toPrecision(2))} mm` : '';
  return [
    ...keys.map(([style, name], index) => {
      const x = MARGIN.left + 90 * index;
      return `<path class="${style}" d="M${x} 48h28"/><text x="${x + 34}" y="52">${name}</text>`;
    }),
    `<text x="${CELL.width + MARGIN.left}" y="52">Machine coordinates in mm${thinned}</text>`,
  ];
}

export function svgOf(drawing: Drawing, title: string): string {
  const [width, height] = [2 * CELL.width, HEAD + 2 * CELL.height];
  return svgPage({ width, height, left: MARGIN.left, title, style: STYLE }, [
    ...legend(drawing),
    ...VIEWS.map((view, index) => viewOf(drawing, view, index)),
  ]);
}
