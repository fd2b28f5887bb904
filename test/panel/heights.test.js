import { expect, test } from 'vitest';
import { heightAt, Rig } from '../gap/rig.js';
import { clientOf, startPanel } from './harness.js';

test('the wall of a round cavity is found all around, far finer than the sections lie', () => {
  const rig = new Rig({ workpiece: { x: [-20, 20] }, electrode: { size: [10] } });
  rig.sink(0.05);
  const { depthMm, meanGapMm } = rig.model.figures();
  // The sections are 0.31 mm apart.
  for (let angle = 0; angle < 2 * Math.PI; angle += 0.1) {
    const at = (beyond) => {
      const radius = 5 + meanGapMm + beyond;
      return heightAt(rig.model, radius * Math.cos(angle), radius * Math.sin(angle));
    };
    expect(at(-0.05)).toBeCloseTo(-depthMm, 2);
    expect(at(0.05)).toBe(0);
  }
  expect(heightAt(rig.model, 20.01, 3)).toBe(-Infinity);
});

test('small cavities far apart all show on the surface', async () => {
  const { url } = await startPanel({
    'sinker.toml': 'job = "job.ecode"\n[workpiece]\n[electrode]\nsize = [1]\n',
    'job.ecode': 'E81 W3=1 W5=0.1 W6=-101 W7=37 W8=3 W11=1\n',
    '001.ecode': 'E11 W5=-0.02\n',
  });
  const panel = await clientOf(url);
  await panel.ask('pace', { speed: 0 });
  await panel.until(({ jobState }) => jobState === 'done');
  const { vertices, eroded } = (await panel.ask('scene', { axis: 0 })).surface;
  for (const hole of [0, 1, 2]) {
    const inside = (at) =>
      Math.hypot(vertices[3 * at] + 101 * hole, vertices[3 * at + 1] - 37 * hole) < 0.6;
    expect(eroded.filter(inside).length).toBeGreaterThan(20);
  }
});
