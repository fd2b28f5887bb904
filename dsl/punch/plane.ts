// Points and coordinate systems in the plane of the sheet, in mm and degrees.

export interface Point {
  readonly x: number;
  readonly y: number;
}

export const ZERO: Point = { x: 0, y: 0 };

export const plus = (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y });
export const minus = (a: Point, b: Point): Point => ({ x: a.x - b.x, y: a.y - b.y });
export const dot = (a: Point, b: Point): number => a.x * b.x + a.y * b.y;
export const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
export const angleOf = ({ x, y }: Point): number => (Math.atan2(y, x) * 180) / Math.PI;

/** The point `along` a direction and `left` of it. */
export function polar(degrees: number, along: number, left = 0): Point {
  const radians = (degrees * Math.PI) / 180;
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
  return { x: along * cos - left * sin, y: along * sin + left * cos };
}

/** A coordinate system: its origin and its unit vectors, on the sheet. It may be a mirror image. */
export class Frame {
  constructor(
    private readonly origin: Point = ZERO,
    private readonly u: Point = { x: 1, y: 0 },
    private readonly v: Point = { x: 0, y: 1 },
  ) {}

  toSheet(local: Point): Point {
    return plus(this.origin, this.direction(local));
  }

  fromSheet(point: Point): Point {
    const way = minus(point, this.origin);
    return { x: dot(way, this.u), y: dot(way, this.v) };
  }

  angleOnSheet(degrees: number): number {
    return angleOf(this.direction(polar(degrees, 1)));
  }

  moved(by: Point): Frame {
    return new Frame(this.toSheet(by), this.u, this.v);
  }

  turned(degrees: number): Frame {
    const [u, v] = [polar(degrees, 1), polar(degrees, 0, 1)];
    return new Frame(this.origin, this.direction(u), this.direction(v));
  }

  mirrored(inX: boolean, inY: boolean): Frame {
    const [u, v] = [inX ? minus(ZERO, this.u) : this.u, inY ? minus(ZERO, this.v) : this.v];
    return new Frame(this.origin, u, v);
  }

  private direction({ x, y }: Point): Point {
    return { x: x * this.u.x + y * this.v.x, y: x * this.u.y + y * this.v.y };
  }
}
