import { expect, test } from 'vitest';
import { packagePath } from '../../dsl/source/package-path.js';
import { sinker } from '../cli/sinker.js';

test('the sequence ends at the size of the cavity and the wanted roughness', async () => {
  const args = ['run', 'rough-to-finish', '--json', '--print', 'gapModel.roughnessUm'];
  const { json } = await sinker(packagePath('examples'), ...args);
  expect(json).toMatchObject({ status: 'done', diagnostics: [] });
  expect(json.values['gapModel.roughnessUm']).toBeCloseTo(0.4 * 25 ** 0.3 * 3 ** 0.4, 5);
  expect(Math.abs(json.depthMm - 0.5)).toBeLessThan(0.015);
  expect(Math.abs(json.removedMm3 / (Math.PI * 2.7 ** 2 * 0.5) - 1)).toBeLessThan(0.05);
});

test("the library's macro cuts its rib, and passes its own tests", async () => {
  const { json } = await sinker(packagePath('examples'), 'run', 'oem-macro', '--json');
  expect(json).toMatchObject({ status: 'done', diagnostics: [], position: { X: 0, Y: 0, Z: 5 } });
  // The electrode, grown all round by the orbit and by a gap of 0.02 to 0.07 mm.
  const volume = (gap) => (0.8 + 2 * (0.05 + gap)) * (4 + 2 * (0.05 + gap)) * (3 + gap);
  expect(json.removedMm3).toBeGreaterThan(volume(0.02));
  expect(json.removedMm3).toBeLessThan(volume(0.07));

  const tested = await sinker(packagePath('examples'), 'test', 'oem-macro', '--json');
  expect(tested.json).toMatchObject({ passed: 2, failed: 0, diagnostics: [] });
});
