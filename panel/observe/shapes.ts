// Geometry that the page and the reports both draw from.
import type { Electrode, Profile, Surface } from '../protocol.js';

/** From the electrode's centre to its side, along X (0) or Y (1), when C is `turn` degrees. */
export function halfWidth({ round, sizeX, sizeY }: Electrode, turn: number, axis: 0 | 1): number {
  if (round) return sizeX / 2;
  const angle = (turn * Math.PI) / 180 - (axis * Math.PI) / 2;
  return Math.min(sizeX / Math.abs(Math.cos(angle)), sizeY / Math.abs(Math.sin(angle))) / 2;
}

/** The outline of the material in a section, down to `base`, as pairs of position and Z. */
export function outlineOf({ from, to, heights }: Profile, base: number): [number, number][] {
  const step = (to - from) / (heights.length - 1);
  const corners: [number, number][] = [[from, base]];
  heights.forEach((height, at) => {
    if (height === heights[at - 1] && height === heights[at + 1]) return;
    corners.push([from + at * step, Math.max(height ?? base, base)]);
  });
  return [...corners, [to, base]];
}

/**
 * The surface's triangles, as the numbers of their vertices, anticlockwise from above. Each cell is
 * split along its more level diagonal, which is the one that follows a wall.
 */
export function trianglesOf({ side, vertices }: Surface): [number, number, number][] {
  const rise = (a: number, b: number) =>
    Math.abs((vertices[3 * a + 2] ?? 0) - (vertices[3 * b + 2] ?? 0));
  const triangles: [number, number, number][] = [];
  for (let row = 0; row < side - 1; row++) {
    for (let column = 0; column < side - 1; column++) {
      const a = row * side + column;
      const [b, c, d] = [a + 1, a + side + 1, a + side];
      if (rise(a, c) <= rise(b, d)) triangles.push([a, b, c], [a, c, d]);
      else triangles.push([a, b, d], [b, c, d]);
    }
  }
  return triangles;
}

/** The vertices around the surface's edge, anticlockwise, with the first one again at the end. */
export function rimOf({ side }: Surface): number[] {
  const edge = (first: number, step: number) =>
    Array.from({ length: side - 1 }, (_, at) => first + at * step);
  const last = side * side - 1;
  return [
    ...edge(0, 1),
    ...edge(side - 1, side),
    ...edge(last, -1),
    ...edge(last - side + 1, -side),
    0,
  ];
}
