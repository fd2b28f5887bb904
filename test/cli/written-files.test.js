import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../project/folders.js';
import { sinker } from './sinker.js';

const FILES = {
  'sinker.toml': 'job = "job.nc"\ntechnology = "rows.csv"',
  'job.nc': 'G01 X1 F600\nM30',
  'other.nc': 'M30',
  'rows.csv': 's,amps,on_time_us,off_time_us\n1,6,100,36',
  'main.st': 'PROGRAM main VAR n : DINT; END_VAR END_PROGRAM',
};

test.each([
  'plan job.nc --svg job.nc',
  'plan job.nc --svg other.nc',
  'plan job.nc --svg main.st',
  'plan job.nc --svg sinker.toml',
  'plan job.nc --svg rows.csv',
  'test --junit main.st',
  'test --junit sinker.toml',
  'run --trace link.csv',
  'run --trace out --record ./out',
  'tune --csv rows.csv',
  'tune --csv link.csv',
])('sinker %s is refused, and loses nothing', async (line) => {
  const folder = folderWith(FILES);
  symlinkSync('rows.csv', join(folder, 'link.csv'));
  const { status, stderr } = await sinker(folder, ...line.split(' '));
  expect([status, stderr]).toEqual([2, expect.stringContaining('would write over')]);
  for (const [name, text] of Object.entries(FILES))
    expect(readFileSync(join(folder, name), 'utf8')).toBe(text);
});

test("a trace never replaces the project's CSV job", async () => {
  const folder = folderWith({ 'sinker.toml': 'job = "steps.csv"\n', 'steps.csv': 'E,W3\n' });
  const { status, stderr } = await sinker(folder, 'run', '--trace', 'steps.csv');
  expect([status, stderr]).toEqual([2, expect.stringContaining('would write over')]);
});

test('a sweep that is refused leaves no empty table behind', async () => {
  const folder = folderWith(FILES);
  expect((await sinker(folder, 'tune', '--vary', 'main.m=1', '--csv', 'out.csv')).status).toBe(2);
  expect(existsSync(join(folder, 'out.csv'))).toBe(false);
});
