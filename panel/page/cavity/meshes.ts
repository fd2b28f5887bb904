// The shapes of the 3D view.
import {
  BoxGeometry,
  BufferGeometry,
  Color,
  CylinderGeometry,
  Float32BufferAttribute,
} from 'three';
import { ACTIVITIES } from '../../observe/activities.js';
import { rimOf, trianglesOf } from '../../observe/shapes.js';
import type { Bounds, Electrode, Stroke, Surface } from '../../protocol.js';

const STEEL = new Color('#7d8997');
const ERODED = new Color('#4f6f94');

function geometryOf(positions: number[], colours: number[]): BufferGeometry {
  return new BufferGeometry()
    .setAttribute('position', new Float32BufferAttribute(positions, 3))
    .setAttribute('color', new Float32BufferAttribute(colours, 3));
}

/** The surface, and four sides down to the foot of the bounds. */
export function workpieceGeometry(surface: Surface, { low, high }: Bounds): BufferGeometry {
  const { vertices } = surface;
  const positions: number[] = [];
  const colours: number[] = [];
  const heightOf = (at: number) => vertices[3 * at + 2] ?? 0;
  const add = (at: number, { r, g, b }: Color, z = heightOf(at)) => {
    positions.push(vertices[3 * at] ?? 0, vertices[3 * at + 1] ?? 0, z);
    colours.push(r, g, b);
  };
  for (const triangle of trianglesOf(surface)) {
    const heights = triangle.map(heightOf);
    if (Math.max(...heights) <= low[2]) continue;
    const lowest = Math.min(...heights);
    for (const at of triangle) add(at, lowest < high[2] - 1e-4 && lowest > low[2] ? ERODED : STEEL);
  }
  const rim = rimOf(surface);
  rim.slice(1).forEach((to, index) => {
    const from = rim[index] ?? 0;
    for (const at of [from, to]) add(at, STEEL, low[2]);
    for (const at of [to, to, from]) add(at, STEEL);
    add(from, STEEL, low[2]);
  });
  return geometryOf(positions, colours);
}

export function pathGeometry(strokes: readonly Stroke[]): BufferGeometry {
  // What is drawn last lies on top, and the cut matters more than the rapids over it.
  const order = Object.keys(ACTIVITIES);
  const sorted = strokes.toSorted((a, b) => order.indexOf(b.activity) - order.indexOf(a.activity));
  const colours = sorted.flatMap(({ activity }) => {
    const { r, g, b } = new Color(ACTIVITIES[activity].colour);
    return [r, g, b, r, g, b];
  });
  return geometryOf(
    sorted.flatMap(({ from, to }) => [...from, ...to]),
    colours,
  );
}

/** It stands on the origin. */
export function electrodeGeometry({ round, sizeX, sizeY }: Electrode, length: number) {
  const shape = round
    ? new CylinderGeometry(sizeX / 2, sizeX / 2, length, 64).rotateX(Math.PI / 2)
    : new BoxGeometry(sizeX, sizeY, length);
  return shape.translate(0, 0, length / 2);
}
