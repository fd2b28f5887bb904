// Draws each operation's passes over the part's curves, all to one scale.
import {
  AXIAL,
  extent,
  type Piece,
  type Point,
  RADIAL,
} from '../../../dsl/turn/geometry/pieces.js';
import type { Operation } from '../../../dsl/turn/lathe.js';
import type { Outline } from '../../../dsl/turn/outline.js';
import type { TurningProgram } from '../../../dsl/turn/program.js';
import { xmlText } from '../../../dsl/source/escape.js';
import { ticksBetween } from '../../../panel/observe/ticks.js';
import { svgPage } from '../picture.js';

// In pixels.
const PLOT = { width: 520, mostHeight: 340 };
const MARGIN = { left: 44, top: 28, right: 16, bottom: 26 };
const HEAD = 60;
const GRID_SPACING = 40;

const STYLE = `
text { font: 12px sans-serif; fill: #333 }
.title { font-size: 15px; font-weight: bold }
path { fill: none; stroke-linejoin: round }
.grid { stroke: #ececec }
.axis { stroke: #777; stroke-dasharray: 12 3 2 3 }
.metal { fill: #e3dcc8 }
.curve { stroke: #222; stroke-width: 1.4 }
.rapid { stroke: #d9822b; stroke-width: 0.8; stroke-dasharray: 4 3 }
.feed { stroke: #1f5fbf; stroke-width: 1.2 }`;

/** The window that holds the curves, the cuts and the axis. Rapids may leave it. */
class View {
  readonly height: number;
  private readonly scale: number;
  private readonly left: number;
  private readonly top: number;

  constructor(pieces: readonly Piece[]) {
    const [back, front] = extent(pieces, AXIAL);
    const [least, most] = extent(pieces, RADIAL);
    const [low, high] = [Math.min(0, least), Math.max(0, most)];
    const border = 0.05 * Math.max(front - back, high - low, 1);
    const [length, rise] = [front - back + 2 * border, high - low + 2 * border];
    this.scale = Math.min(PLOT.width / length, PLOT.mostHeight / rise);
    this.height = Math.ceil(rise * this.scale);
    this.left = (back + front - PLOT.width / this.scale) / 2;
    this.top = high + border;
  }

  x(z: number): string {
    return ((z - this.left) * this.scale).toFixed(2);
  }

  y(radius: number): string {
    return ((this.top - radius) * this.scale).toFixed(2);
  }

  at([z, radius]: Point): string {
    return `${this.x(z)} ${this.y(radius)}`;
  }

  /** The command that draws a piece, from its start. No arc is over half a turn. */
  to({ to, arc }: Piece): string {
    if (!arc) return `L${this.at(to)}`;
    const radius = (arc.radius * this.scale).toFixed(2);
    return `A${radius} ${radius} 0 0 ${arc.sweep > 0 ? 0 : 1} ${this.at(to)}`;
  }

  path(kind: string, pieces: readonly Piece[]): string {
    const commands = pieces.map((piece) => `M${this.at(piece.from)}${this.to(piece)}`);
    return `<path class="${kind}" d="${commands.join('')}"/>`;
  }

  grid(): string[] {
    const ticks = (from: number, pixels: number) =>
      ticksBetween(from, from + pixels / this.scale, GRID_SPACING / this.scale);
    return [
      ...ticks(this.left, PLOT.width).flatMap((z) => [
        `<path class="grid" d="M${this.x(z)} 0V${this.height}"/>`,
        `<text x="${this.x(z)}" y="${this.height + 15}" text-anchor="middle">${z}</text>`,
      ]),
      ...ticks(this.top - this.height / this.scale, this.height).flatMap((radius) => [
        `<path class="grid" d="M0 ${this.y(radius)}H${PLOT.width}"/>`,
        `<text x="-6" y="${this.y(radius)}" dy="4" text-anchor="end">${radius}</text>`,
      ]),
    ];
  }
}

/** What lies between a curve and the axis: metal, or for a bore the hole. */
function section(view: View, { pieces, bore }: Outline): string {
  const [{ from }, { to }] = [pieces[0] as Piece, pieces.at(-1) as Piece];
  const edge = pieces.map((piece) => view.to(piece)).join('');
  const path = `M${view.at([from[0], 0])}L${view.at(from)}${edge}L${view.at([to[0], 0])}Z`;
  return `<path ${bore ? 'style="fill:#fff"' : 'class="metal"'} d="${path}"/>`;
}

function plotOf(view: View, outlines: readonly Outline[], operation: Operation): string[] {
  const { description, passes, settings } = operation;
  const tool = settings?.station && `turret ${settings.turret}, station ${settings.station}`;
  const rapids = passes.filter(({ rapid }) => rapid);
  const cuts = passes.filter(({ rapid }) => !rapid);
  return [
    `<text y="-8">${xmlText([description, tool].filter(Boolean).join(': '))}</text>`,
    ...view.grid(),
    `<svg width="${PLOT.width}" height="${view.height}">`,
    ...outlines.map((outline) => section(view, outline)),
    `<path class="axis" d="M0 ${view.y(0)}H${PLOT.width}"/>`,
    ...outlines.map(({ pieces }) => view.path('curve', pieces)),
    view.path('rapid', rapids),
    view.path('feed', cuts),
    '</svg>',
    `<rect width="${PLOT.width}" height="${view.height}" fill="none" stroke="#bbb"/>`,
  ];
}

export function turningSvg({ operations, setup }: TurningProgram, title: string): string {
  const outlines = setup.outlines.sort((a, b) => Number(a.bore) - Number(b.bore));
  const cutting = operations.filter(({ passes }) => passes.some(({ rapid }) => !rapid));
  const passes = operations.flatMap((operation) => operation.passes);
  const shown = cutting.length > 0 ? cutting : [{ description: '', blocks: [], passes }];
  const framed = [
    ...outlines.flatMap(({ pieces }) => pieces),
    ...passes.filter(({ rapid }) => !rapid || cutting.length === 0),
  ];
  const view = new View(framed.length > 0 ? framed : [{ from: [0, 0], to: [10, 10] }]);

  const cellWidth = MARGIN.left + PLOT.width + MARGIN.right;
  const cellHeight = MARGIN.top + view.height + MARGIN.bottom;
  const columns = Math.min(2, shown.length);
  const [width, height] = [
    columns * cellWidth,
    HEAD + Math.ceil(shown.length / columns) * cellHeight,
  ];
  const plots = shown.flatMap((operation, index) => {
    const x = (index % columns) * cellWidth + MARGIN.left;
    const y = HEAD + Math.floor(index / columns) * cellHeight + MARGIN.top;
    return [`<g transform="translate(${x} ${y})">`, ...plotOf(view, outlines, operation), '</g>'];
  });
  const legend = ['feed', 'rapid', 'curve'].flatMap((kind, index) => {
    const x = MARGIN.left + 75 * index;
    return [`<path class="${kind}" d="M${x} 46h24"/>`, `<text x="${x + 30}" y="50">${kind}</text>`];
  });
  return svgPage({ width, height, left: MARGIN.left, title, style: STYLE }, [
    ...legend,
    `<text x="${MARGIN.left + 240}" y="50">The tool's tip, in mm: z to the right, radius up</text>`,
    ...plots,
  ]);
}
