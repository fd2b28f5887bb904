import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Series } from '../../panel/report/series.js';
import { sinker } from '../cli/sinker.js';
import { folderWith } from '../project/folders.js';
import { CAVITY, MARKUP } from './harness.js';

const reportIn = (folder) => readFileSync(join(folder, 'r.html'), 'utf8');

test('a report of a cavity agrees with the run, and does not change it', async () => {
  const folder = folderWith(CAVITY);
  const { json } = await sinker(
    folder,
    'run',
    '--json',
    '--report',
    'r.html',
    '--watch',
    'gap.volts',
  );
  const plain = await sinker(folder, 'run', '--json');
  expect({ ...json, wallSeconds: 0 }).toEqual({ ...plain.json, wallSeconds: 0 });
  const html = reportIn(folder);
  expect(html).toContain(`${json.depthMm.toFixed(3)} mm`);
  for (const part of [
    'The cavity in 3D',
    'Depth in mm',
    'Gap in µm',
    'gap.volts, over',
    'amps = 4',
  ]) {
    expect(html).toContain(part);
  }
  const rows = [...html.matchAll(/<\/span>(\w+)<\/td><td>(\d+):([\d.]+)</g)];
  expect(rows.map(([, name]) => name)).toEqual(
    expect.arrayContaining(['Sinking', 'Orbiting', 'Jumping']),
  );
  const seconds = rows.reduce((sum, [, , minutes, rest]) => sum + 60 * minutes + Number(rest), 0);
  expect(seconds).toBeCloseTo(json.seconds, 6);
  expect(html).not.toMatch(/<script|https?:|NaN|undefined/);
  expect(html.length).toBeLessThan(2e6);
});

test('each axis that moved has a chart, a rotary one too', async () => {
  const folder = folderWith({ 'job.nc': 'G00 X1 C90\nM30' });
  await sinker(folder, 'run', '--job', 'job.nc', '--report', 'r.html');
  const charts = reportIn(folder).match(/(?<=<figcaption>)[XYZABC] in \w+/g);
  expect(charts).toEqual(['X in mm', 'C in degrees']);
});

test('a fault is reported, and markup stays text', async () => {
  const folder = folderWith({
    [`${MARKUP}.st`]: `PROGRAM main VAR text : STRING := '${MARKUP}'; n : INT; END_VAR
      n := n + 1; IF n = 9 THEN __HOST('fault', text, text); END_IF END_PROGRAM`,
  });
  const { status } = await sinker(folder, 'run', '--report', 'r.html', '--watch', 'main.text');
  expect(status).toBe(1);
  expect(reportIn(folder)).toContain('ended in a fault');
  expect(reportIn(folder)).toContain('&#60;img src=x onerror=alert(1)&#62;.st');
  expect(reportIn(folder)).not.toContain('<img');
});

test.each([
  ['missing/r.html', 1, 'file-error'],
  ['main.st', 2, 'usage'],
])('--report %s is refused before the run', async (path, exit, code) => {
  const folder = folderWith({ 'main.st': 'PROGRAM main END_PROGRAM' });
  const { status, json } = await sinker(folder, 'run', '--json', '--report', path);
  expect([status, json.scans, json.diagnostics[0].code]).toEqual([exit, 0, code]);
});

test('an hour of cycles takes few bins, and keeps a spike in its place', () => {
  const series = new Series(0.001);
  for (let cycle = 1; cycle <= 3_600_000; cycle++)
    series.add(cycle / 1000, cycle === 777_777 ? 5 : 1);
  expect(series.bins.length).toBeLessThanOrEqual(1600);
  const spiked = series.bins.flatMap(({ greatest }, at) => (greatest === 5 ? at : []));
  expect(spiked).toEqual([Math.floor(777.777 / series.binSeconds)]);
});

test('sinker tune plots its sweep', async () => {
  const folder = folderWith({
    'main.st':
      'PROGRAM main VAR feed : LREAL; END_VAR gpCh[0]^.bahn_mc_control.m01_stop_enable.enable_w := FALSE; END_PROGRAM',
    'job.nc': 'G01 X1 F=V.E.main.feed\nM30\n',
  });
  const flags = [
    '--job',
    'job.nc',
    '--vary',
    'main.feed=60,120,240',
    '--seeds',
    '1',
    '--threads',
    '1',
  ];
  const { status, stderr } = await sinker(folder, 'tune', ...flags, '--report', 'r.html');
  expect(status, stderr).toBe(0);
  // 1 mm takes 1, 0.5 and 0.25 s, so on the chart the first drop is twice the second.
  const dots = /<path d="([^"]+)" stroke-width="6"/.exec(reportIn(folder))[1];
  const [slow, middle, fast] = [...dots.matchAll(/ ([\d.]+)h/g)].map(([, y]) => Number(y));
  expect((middle - slow) / (fast - middle)).toBeCloseTo(2, 1);
  expect(reportIn(folder)).toContain('<dt>main.feed</dt><dd>240</dd>');
});

test('a ball is drawn to its top, and what was never eroded is not coloured as if it were', async () => {
  const folder = folderWith({
    'sinker.toml': `job = "job.nc"
[workpiece]
x = [-9, 9]
top = -1
bore = [{ centre = [-4, 0], diameter = 3, depth = 2 }]
ball = [{ centre = [0, 0, -1], diameter = 1 }, { centre = [5, 0, 6], diameter = 4 }]
[electrode]
size = [1]`,
    'job.nc': 'G00 Z1\nM30\n',
  });
  await sinker(folder, 'run', '--report', 'r.html');
  const outline = /d="([^"]+)Z" fill="#c3ccd6"/.exec(reportIn(folder))[1];
  const highest = Math.min(...[...outline.matchAll(/ (-?[\d.]+)/g)].map(([, y]) => Number(y)));
  expect(highest).toBeGreaterThan(8);
  expect(reportIn(folder)).not.toMatch(/hsl\(209|Removal rate/);
});
