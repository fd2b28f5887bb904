import { execFile } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { checkPaths, compileProject, loadProject } from '../../runtime/index.js';
import { Controller } from '../../runtime/scan/controller.js';
import { sinker } from '../cli/sinker.js';
import { folderWith } from '../project/folders.js';
import { program } from '../scan/harness.js';

function npm(cwd, ...args) {
  const options = ['--offline', '--no-audit', '--no-fund', '--no-update-notifier'];
  return promisify(execFile)('npm', [...args, ...options, '--cache', join(cwd, '.npm')], { cwd });
}

test('a new project passes its test, and a second init overwrites nothing', async () => {
  const folder = folderWith();
  expect((await sinker(folder, 'init', 'my cavity')).status).toBe(0);
  const tested = await sinker(folder, 'test', 'my cavity', '--json');
  expect(tested.json).toMatchObject({ passed: 1, failed: 0, diagnostics: [] });

  const main = join(folder, 'my cavity/src/main.st');
  expect(readFileSync(main, 'utf8').trimEnd().split('\n').length).toBeLessThanOrEqual(20);
  writeFileSync(main, 'mine');
  const again = await sinker(folder, 'init', 'my cavity', '--json');
  expect(again).toMatchObject({ status: 1, json: { files: [] } });
  expect(readFileSync(main, 'utf8')).toBe('mine');
});

test('a new library passes its tests, and runs when packed and installed', async () => {
  const folder = folderWith({
    'app/package.json': '{ "private": true }',
    'app/sinker.toml': 'libraries = ["deep-ribs"]\njob = "job.nc"\n',
    'app/job.nc': '#MACRO ["DeepRibs.Sink"] [Depth=-0.1]\nL deep-ribs-park.nc\nM30\n',
    'app/main.st': program('height : LREAL;', 'height := DeepRibs.JumpHeight(5.0);'),
  });
  const [library, app] = [join(folder, 'Deep Ribs'), join(folder, 'app')];
  await sinker(folder, 'init', '--library', 'Deep Ribs');
  const tested = await sinker(library, 'test', '--json');
  expect(tested.json).toMatchObject({ failed: 0, diagnostics: [] });
  expect(tested.json.passed).toBe(3);

  // If anything loaded the package as JavaScript, this file would leave a mark.
  const mark = join(folder, 'mark');
  const script = `require('fs').writeFileSync(${JSON.stringify(mark)}, '');`;
  writeFileSync(join(library, 'src/index.js'), script);
  const manifest = JSON.parse(readFileSync(join(library, 'package.json'), 'utf8'));
  const withMain = JSON.stringify({ ...manifest, main: 'src/index.js' });
  writeFileSync(join(library, 'package.json'), withMain);
  await npm(library, 'pack');
  await npm(app, 'install', join(library, 'deep-ribs-0.1.0.tgz'));

  const { json } = await sinker(app, 'run', '--json', '--print', 'main.height');
  expect(json).toMatchObject({
    status: 'done',
    position: { X: 20, Z: 10 },
    values: { 'main.height': 2 },
    diagnostics: [],
  });
  expect((await checkPaths([app])).libraries).toMatchObject([
    { name: 'deep-ribs', namespace: 'DeepRibs', version: '0.1.0' },
  ]);
  expect(existsSync(mark)).toBe(false);
});

/** Two libraries that declare the same names. */
function twoLibraries(main, second = 'Beta') {
  const source = (value) => `VAR_GLOBAL base : INT := ${value}; END_VAR
    FUNCTION Height : INT Height := base; END_FUNCTION`;
  return folderWith({
    'sinker.toml': 'libraries = ["a", "b"]\n',
    'main.st': main,
    'a/sinker.toml': '[library]\nnamespace = "Alpha"\nversion = "1.0"\n',
    'a/height.st': source(1),
    'b/sinker.toml': `[library]\nnamespace = "${second}"\nversion = "2.0"\n`,
    'b/height.st': `NAMESPACE ${second} ${source(20)} END_NAMESPACE`,
  });
}

test('each library keeps its names to its namespace', async () => {
  const main = `USING Beta;\n${program('sum : INT;', 'sum := Alpha.Height() + Height();')}`;
  const { project } = await loadProject([twoLibraries(main)]);
  const controller = new Controller((await compileProject(project)).build.executable);
  controller.step();
  expect(controller.image.read('main.sum')).toBe(21);

  const bare = await checkPaths([twoLibraries(program('sum : INT;', 'sum := Height();'))]);
  expect(bare.diagnostics).toMatchObject([{ code: 'unknown-name', line: 3 }]);
});

test('two libraries cannot share a namespace', async () => {
  const { diagnostics } = await loadProject([twoLibraries('', 'ALPHA')]);
  expect(diagnostics).toMatchObject([{ code: 'library-clash', line: 1 }]);
  expect(diagnostics[0].message).toContain('a 1.0 and b 2.0');
});
