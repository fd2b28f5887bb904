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
