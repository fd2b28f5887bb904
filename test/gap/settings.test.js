import { readFileSync } from 'node:fs';
import { parse } from 'smol-toml';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { gapSettings, gapTables, generatorStartValues } from '../../runtime/gap/settings.js';

const schema = z.object(gapTables);

test('a project with no workpiece is a dry run', () => {
  expect(gapSettings(schema.parse({ electrode: { size: [5] } }))).toBeUndefined();
});

test('a workpiece alone gets the default electrode and generator', () => {
  expect(gapSettings(schema.parse({ workpiece: {} }))).toMatchObject({
    workpiece: { top: 0 },
    electrode: { shape: 'round', size: [10] },
    generator: { amps: 10, on_time: 100, off_time: 36 },
  });
});

test('[generator] gives start values with no workpiece too', () => {
  expect(generatorStartValues(schema.parse({}))).toEqual({});
  expect(generatorStartValues(schema.parse({ generator: { amps: 2, on_time: '1ms' } }))).toEqual({
    'generator.amps': 2,
    'generator.onTimeUs': 1000,
    'generator.offTimeUs': 36,
    'generator.openVolts': 100,
  });
});

test.each([
  ['electrode', { size: [10, 20] }, 'size', 'shape = "rectangle"'],
  ['electrode', { shape: 'rectangle', size: [10] }, 'size', 'two sides'],
  ['electrode', { shape: 'rectangle', size: [0.01, 20] }, 'size', '1000 times'],
  ['electrode', { size: 10 }, 'size', 'such as [10]'],
  ['electrode', { size: [0] }, 'size', 'from 0.01 to 2000'],
  ['electrode', { shape: 'square' }, 'shape', '"round" or "rectangle"'],
  ['electrode', { wear: 5 }, 'wear', 'from 0 to 1'],
  ['workpiece', { top: NaN }, 'top', 'must be a number'],
  ['workpiece', { x: [5, -5] }, 'x', 'lesser side first'],
  ['generator', { on_time: 100 }, 'on_time', 'a time in quotes'],
  ['generator', { on_time: '100' }, 'on_time', 'a time in quotes'],
  ['generator', { off_time: '0us' }, 'off_time', 'from "10ns" to "100ms"'],
  ['gap', { sections: 10.5 }, 'sections', 'whole number'],
])('[%s] %j is refused', (table, values, key, words) => {
  const [issue] = schema.safeParse({ [table]: values }).error.issues;
  expect(issue.path.slice(0, 2)).toEqual([table, key]);
  expect(issue.message).toContain(words);
});

test('the manual gives every key with its default', () => {
  const manual = readFileSync(new URL('../../docs/gap.md', import.meta.url), 'utf8');
  const tables = /```toml\n([^`]*)```/.exec(manual)[1];
  const { workpiece, ...others } = parse(tables);
  const defaults = gapSettings(schema.parse({ workpiece: {} }));
  expect(gapSettings(schema.parse({ workpiece: { top: workpiece.top }, ...others }))).toEqual(
    defaults,
  );
  for (const [name, table] of Object.entries(others)) {
    expect(Object.keys(table).sort()).toEqual(Object.keys(defaults[name]).sort());
  }
});
