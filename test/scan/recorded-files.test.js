import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { packagePath } from '../../dsl/source/package-path.js';
import { sinker } from '../cli/sinker.js';
import { folderWith } from '../project/folders.js';

function run(cwd, args, env = {}) {
  const command = [packagePath('dist/cli/main.js'), 'run', ...args, '--json'];
  const options = { cwd, encoding: 'utf8', env: { ...process.env, ...env } };
  const { status, position, diagnostics } = JSON.parse(
    spawnSync(process.execPath, command, options).stdout,
  );
  // Whether a run gets real-time priority depends on who runs the tests.
  const found = diagnostics.filter(({ code }) => code !== 'no-priority');
  return { status, position, diagnostics: found };
}

/** Values, a path and a library's subprogram, each in a file of its own. */
const NC_PROJECT = {
  'machine/sinker.toml': 'job = "jobs/main.nc"\nlibraries = ["../shop"]',
  'machine/jobs/main.nc': 'L values.nc\nL ../paths/across.nc\nL lift.nc\nM30',
  'machine/jobs/values.nc': 'V.P.Across = 2\nM17',
  'machine/paths/across.nc': 'G01 X=V.P.Across F3000\nM17',
  'shop/sinker.toml': '',
  'shop/lift.nc': 'G00 Z3\nM17',
};

const E_CODE_PROJECT = {
  'machine/sinker.toml': 'job = "main.ecode"',
  'machine/main.ecode': 'E70 W1=2\nE98 S=10',
  'machine/010.ecode': 'E70 W3=3',
};

describe.each([
  ['an NC job', NC_PROJECT, []],
  ['an NC job in real time', NC_PROJECT, ['--realtime']],
  ['an E-code job', E_CODE_PROJECT, []],
])('the recording of %s', (_, files, options) => {
  test('replays from another folder, and when all its files are gone', () => {
    const [shop, laptop] = [folderWith(files), folderWith()];
    const record = join(laptop, 'run.rec');
    const trace = (name) => ['--trace', join(laptop, name)];
    const rows = (name) => readFileSync(join(laptop, name), 'utf8');
    const done = { status: 'done', position: { X: 2, Z: 3 }, diagnostics: [] };
    expect(run(shop, ['machine', ...options, '--record', record, ...trace('a.csv')])).toMatchObject(
      done,
    );

    expect(run(laptop, ['--replay', record, ...trace('b.csv')])).toMatchObject(done);
    rmSync(shop, { recursive: true });
    const TMPDIR = join(laptop, 'tmp');
    mkdirSync(TMPDIR);
    expect(run(laptop, ['--replay', record, ...trace('c.csv')], { TMPDIR })).toMatchObject(done);
    expect([rows('b.csv'), rows('c.csv')]).toEqual([rows('a.csv'), rows('a.csv')]);
    expect(readdirSync(TMPDIR).filter((name) => name.startsWith('sinker-replay'))).toEqual([]);
  });
});

test('a fault that has since been mended in the job comes again, with its old line', async () => {
  const folder = folderWith({ 'job.nc': 'G00 X1\nG00 X5000\nM30' });
  expect(run(folder, ['--job', 'job.nc', '--record', 'run.rec']).status).toBe('fault');
  writeFileSync(join(folder, 'job.nc'), 'G00 X1\nG00 X5\nM30');
  const { status, stderr } = await sinker(folder, 'run', '--replay', 'run.rec');
  expect(status).toBe(1);
  expect(stderr).toContain(`${join(folder, 'job.nc')}:2`);
  expect(stderr).toContain('G00 X5000');
});
