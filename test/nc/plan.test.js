import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseXml } from '@rgrove/parse-xml';
import { expect, test } from 'vitest';
import { Trail } from '../../cli/plan/trail.js';
import { sinker } from '../cli/sinker.js';
import { folderWith } from '../project/folders.js';

const plan = (files, ...args) => sinker(folderWith(files), 'plan', ...args);

test('lists the moves and the time', async () => {
  const job = '#SLOPE [TYPE=STEP]\nG01 X10 F600\nG04 X2\nG03 X10 Y0 I-5\nM00\nG00 Z50 C5\nM30';
  const { status, json } = await plan({ 'a.nc': job }, 'a.nc', '--json');
  expect(status).toBe(0);
  expect(json.moves).toMatchObject([
    { kind: 'line', to: { X: 10, Y: 0, Z: 0, A: 0, B: 0, C: 0 }, line: 2, feed: 600 },
    { kind: 'arc', to: { X: 10, Y: 0 }, line: 4 },
    { kind: 'rapid', to: { Z: 50, C: 5 }, line: 6 },
  ]);
  // Each move takes its length over its velocity, and its velocity over the acceleration.
  const expected = 1 + 2 + Math.PI + 2 * (10 / 5000) + 50 / 200 + 200 / 5000;
  expect(Math.abs(json.seconds - expected)).toBeLessThan(0.02);
});

test("uses the axes and the libraries of the job's project", async () => {
  const files = {
    'sinker.toml': 'job = "jobs/a.nc"\nlibraries = ["parts"]\n[axes.X]\nvelocity = 10',
    'parts/sinker.toml': '',
    'parts/far.nc': 'G00 X20\nM17',
    'jobs/a.nc': 'L far.nc\nM30',
  };
  for (const path of ['jobs/a.nc', '.']) {
    const { stdout } = await plan(files, path);
    expect(stdout).toMatch(/1 +rapid +20\.0000 .* in far\.nc\n1 move in 2\.0\d\d s\.\n$/);
  }
});

test('--set stands in for the PLC, and --skip-blocks for its switch', async () => {
  const files = { 'a.nc': 'V.E.twice = 2 * V.E.depth\nG00 ZV.E.twice\n/X1\nM30' };
  const { json } = await plan(files, 'a.nc', '--set', 'Depth=-1.5', '--skip-blocks', '--json');
  expect(json.moves).toMatchObject([{ to: { Z: -3 } }]);
});

test('an error ends the list, and the output is still one JSON value', async () => {
  const { status, json } = await plan({ 'a.nc': 'G00 X1\nG02 X9 I1 F60' }, 'a.nc', '--json');
  expect(status).toBe(1);
  expect(json).toMatchObject({
    moves: [{ line: 1 }],
    diagnostics: [{ code: 'nc-arc', file: 'a.nc', line: 2 }],
  });
});

test.each([
  [['a.nc', '--dialect', 'klingon'], 'usage'],
  [['b.nc'], 'file-error'],
  [['a.nc', '--svg', './a.nc'], 'usage'],
])('%j is wrong usage', async (args, code) => {
  const { status, json } = await plan({ 'a.nc': 'M30' }, ...args, '--json');
  expect([status, json]).toMatchObject([2, { moves: [], diagnostics: [{ code }] }]);
});

test('--svg draws a circle round, and keeps a file name as text', async () => {
  const name = 'a<b>&.nc';
  const folder = folderWith({ [name]: 'G02 I5 F6000\nG00 Z1\nM30' });
  await sinker(folder, 'plan', name, '--svg', 'a.svg');
  const { root } = parseXml(readFileSync(join(folder, 'a.svg'), 'utf8'));
  expect(root.children.find((child) => child.name === 'title').text).toContain(name);
  const fromAbove = root.children.find((child) => child.name === 'g');
  const { d } = fromAbove.children.find((child) => child.attributes?.class === 'feed').attributes;
  const points = Array.from(d.matchAll(/([\d.]+) ([\d.]+)/g), ([, x, y]) => [Number(x), Number(y)]);
  const [centreX, centreY] = [0, 1].map((axis) => {
    const values = points.map((point) => point[axis]);
    return (Math.min(...values) + Math.max(...values)) / 2;
  });
  const radii = points.map(([x, y]) => Math.hypot(x - centreX, y - centreY));
  // A dot would be round too.
  expect(Math.min(...radii)).toBeGreaterThan(50);
  expect(radii.length).toBeGreaterThan(70);
  expect(Math.max(...radii) - Math.min(...radii)).toBeLessThan(0.2);
});

test("a picture's trail stays bounded and keeps its shape", () => {
  const trail = new Trail([0, 0, 0]);
  for (let step = 0; step <= 200_000; step++) trail.add([step / 1000, 0, 0]);
  expect(trail.points.length).toBeLessThan(40_000);
  expect(trail.points.at(-1).at[0]).toBeGreaterThan(200 - trail.spacing);
});
