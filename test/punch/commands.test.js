import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../../dsl/source/package-path.js';
import { readTrace, sinker } from '../cli/sinker.js';
import { folderWith } from '../project/folders.js';

const JOB = 'G92 X1270. Y1000.\nF1\nX1200. Y950. T2\nM00\nG27 X20.\nX1250.\nG50\n';

test('plan lists the hits on the sheet, and warns of each check that lacks data', async () => {
  const { json } = await sinker(folderWith({ 'a.punch': JOB }), 'plan', 'a.punch', '--json');
  expect(json.hits).toMatchObject([
    { x: 1200, y: 950, tool: 2 },
    { x: 1250, y: 950, tool: 2 },
  ]);
  expect(json.diagnostics.map(({ code }) => code)).toEqual(Array(4).fill('punch-unchecked'));
});

test('a job runs with no ST, and the ram never strikes while the table moves', async () => {
  const folder = folderWith({ 'a.punch': JOB });
  const args = ['--job', 'a.punch', '--trace', 'trace', '--watch', 'main.press.Ram', '--json'];
  expect((await sinker(folder, 'run', ...args)).json.status).toBe('done');
  const rows = readTrace(join(folder, 'trace'));
  const places = rows.flatMap((row, at) => (row[7] ? [rows[at - 1], row, rows[at + 1]] : []));
  const distinct = new Set(places.map(([, x, y]) => `${x.toFixed(6)} ${y.toFixed(6)}`));
  expect([...distinct]).toEqual(['-70.000000 -50.000000', '-40.000000 -50.000000']);
});

test('the example makes each hit that its plan lists and draws', async () => {
  const [folder, example] = [folderWith(), packagePath('examples/punch-press')];
  const { hits } = (await sinker(folder, 'plan', example, '--svg', 'a.svg', '--json')).json;
  const { json } = await sinker(folder, 'run', example, '--print', 'main.press.Hits', '--json');
  expect(json).toMatchObject({ status: 'done', diagnostics: [], position: { X: 0, Y: 0 } });
  expect(json.values['main.press.Hits']).toBe(hits.length);
  const drawn = readFileSync(join(folder, 'a.svg'), 'utf8').match(/class="hit".*transform/g);
  expect(drawn).toHaveLength(hits.length);
});
