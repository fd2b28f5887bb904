import { expect, test } from 'vitest';
import { Rig } from '../gap/rig.js';

function heightAt({ model }, x, y) {
  const point = Float64Array.of(x, y);
  model.heights(new Int32Array(point.buffer), 0, 4);
  return point[0];
}

test('the wall of a round cavity is found all around, far finer than the sections lie', () => {
  const rig = new Rig({ workpiece: { x: [-20, 20] }, electrode: { size: [10] } });
  rig.sink(0.05);
  const { depthMm, meanGapMm } = rig.model.figures();
  // The sections are 0.31 mm apart.
  for (let angle = 0; angle < 2 * Math.PI; angle += 0.1) {
    const at = (beyond) => {
      const radius = 5 + meanGapMm + beyond;
      return heightAt(rig, radius * Math.cos(angle), radius * Math.sin(angle));
    };
    expect(at(-0.05)).toBeCloseTo(-depthMm, 2);
    expect(at(0.05)).toBe(0);
  }
  expect(heightAt(rig, 20.01, 3)).toBe(-Infinity);
});
